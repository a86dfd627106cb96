import type { JSX } from "preact";
import { useErrorBoundary, useLayoutEffect } from "preact/hooks";
import { messageOf } from "../engine/errors.ts";
import { AnalyseView } from "./analyse/view.tsx";
import { EditorView } from "./editor/view.tsx";
import { current } from "./game/current.ts";
import { BrokenGame } from "./games/broken-game.tsx";
import { showOpenDialog } from "./games/opening.tsx";
import { GamesView, saveAll } from "./games/view.tsx";
import { LearnView } from "./learn/view.tsx";
import { Button, Icon, IconButton, Problem } from "./parts/controls.tsx";
import { THREADS } from "./parts/engine.ts";
import { Overlays } from "./parts/overlays.tsx";
import { route, type ViewName } from "./parts/route.ts";
import { useStore } from "./parts/store.ts";
import { switchTheme } from "./parts/theme.ts";
import { PlayView } from "./play/view.tsx";
import { ReportView } from "./report/view.tsx";
import { ReviewView } from "./review/view.tsx";
import { storageProblem } from "./storage/shelf.ts";
import { WatchView } from "./watch/view.tsx";

const TABS = { play: "Play", analyse: "Analyse", review: "Review", watch: "Watch", games: "Games" };

/** `tab` is the one that it lies under. A view that has the tab's name and a board shows the current game. */
const VIEWS: Record<ViewName, { View(): JSX.Element; tab: keyof typeof TABS; layout: string }> = {
  play: { View: PlayView, tab: "play", layout: "at-board" },
  analyse: { View: AnalyseView, tab: "analyse", layout: "at-board" },
  review: { View: ReviewView, tab: "review", layout: "at-board" },
  watch: { View: WatchView, tab: "watch", layout: "watching" },
  games: { View: GamesView, tab: "games", layout: "reading" },
  editor: { View: EditorView, tab: "analyse", layout: "at-board" },
  learn: { View: LearnView, tab: "review", layout: "at-board" },
  report: { View: ReportView, tab: "games", layout: "reading" },
};

function Main({ name }: { name: ViewName }): JSX.Element {
  const { problem, id } = useStore(current);
  const [error, recover] = useErrorBoundary(console.error);
  useLayoutEffect(() => void (error && recover()), [id]);
  const isBroken = problem !== undefined && name === VIEWS[name].tab && name !== "games";
  const { View, layout } = isBroken ? { View: BrokenGame, layout: "at-board" } : VIEWS[name];
  return (
    <main>
      {error ? (
        <Problem text={`this view has failed: ${messageOf(error)}`} onRetry={recover} />
      ) : (
        <div class={`${layout} ${name}`}>
          <View />
        </div>
      )}
    </main>
  );
}

export function App(): JSX.Element {
  const name = useStore(route);
  const problem = useStore(storageProblem);
  return (
    <>
      <header>
        <h1>
          <img src="icon.svg" alt="" />
          <span>Pincer</span>
        </h1>
        <nav>
          {Object.entries(TABS).map(([tab, title]) => (
            <a key={tab} href={`#${tab}`} aria-current={tab === VIEWS[name].tab ? "page" : undefined}>
              {title}
              {tab === "watch" && <span class="roomy"> MTD(f)</span>}
            </a>
          ))}
        </nav>
        <button type="button" class="open" aria-label="Open" onClick={() => showOpenDialog()}>
          <Icon name="open" />
          <span class="roomy">Open</span>
        </button>
        <IconButton icon="theme" label="Light or dark" onClick={switchTheme} />
      </header>
      {problem && (
        <div class="problem banner">
          <p role="alert">{problem}</p>
          <Button onClick={saveAll}>Save all</Button>
        </div>
      )}
      <Main key={name} name={name} />
      <footer class={VIEWS[name].layout === "reading" ? "" : "roomy"}>
        Runs in your browser, on {THREADS === 1 ? "one thread" : `up to ${THREADS} threads`}. Pieces by
        Cburnett and Rfc1394, CC BY-SA 3.0. <a href="licences.txt">Licences</a>
      </footer>
      <Overlays />
    </>
  );
}
