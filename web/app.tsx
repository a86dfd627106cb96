import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { AnalyseView } from "./analyse/view.tsx";
import { IconButton } from "./parts/controls.tsx";
import { THREADS } from "./parts/engine.ts";
import { type Handed, VIEW_TITLES, type ViewName } from "./parts/view.ts";
import { PlayView } from "./play/view.tsx";
import { ReviewView } from "./review/view.tsx";
import { recall, remember } from "./storage/preferences.ts";
import { WatchView } from "./watch/view.tsx";

const VIEWS = { play: PlayView, analyse: AnalyseView, review: ReviewView, watch: WatchView };
const NAMES = Object.keys(VIEWS) as ViewName[];

const viewInAddress = (): ViewName => NAMES.find((name) => location.hash === `#${name}`) ?? "play";

/** The system's theme holds until the user chooses one. */
function useThemeSwitch(): () => void {
  const [theme, setTheme] = useState(() => recall("theme", String));
  useLayoutEffect(() => {
    if (theme) document.documentElement.style.colorScheme = theme;
  }, [theme]);
  return () => {
    const isDark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const other = isDark ? "light" : "dark";
    remember("theme", other);
    setTheme(other);
  };
}

export function App(): JSX.Element {
  const [active, setActive] = useState(viewInAddress);
  const [handed, setHanded] = useState<Partial<Record<ViewName, Handed>>>({});
  const switchTheme = useThemeSwitch();
  useLayoutEffect(() => addEventListener("hashchange", () => setActive(viewInAddress())), []);

  const handTo = (view: ViewName, game: Handed): void => {
    setHanded({ ...handed, [view]: game });
    location.hash = view;
  };

  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" />
          <span>Pincer</span>
        </h1>
        <nav>
          {NAMES.map((name) => (
            <a key={name} href={`#${name}`} aria-current={name === active ? "page" : undefined}>
              {VIEW_TITLES[name]}
            </a>
          ))}
        </nav>
        <IconButton icon="theme" label="Light or dark" onClick={switchTheme} />
      </header>
      <main class={active}>
        {NAMES.map((name) => {
          const View = VIEWS[name];
          return <View key={name} isActive={name === active} handed={handed[name]} handTo={handTo} />;
        })}
      </main>
      <footer>
        Runs in your browser, on {THREADS === 1 ? "one thread" : `up to ${THREADS} threads`}. Pieces by
        Cburnett and Rfc1394, CC BY-SA 3.0. <a href="licences.txt">Licences</a>
      </footer>
    </>
  );
}
