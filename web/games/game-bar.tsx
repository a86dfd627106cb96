import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { current, openGame } from "../game/current.ts";
import { titleOf, withCommas } from "../game/wording.ts";
import { IconButton } from "../parts/controls.tsx";
import { useStore } from "../parts/store.ts";
import { companionsOf, shelf } from "../storage/shelf.ts";

/** For a game that came in a file of several: the way to its neighbours, and to their list. */
export function GameBar(): JSX.Element | null {
  const { id } = useStore(current);
  const all = useStore(shelf);
  const stored = all.get(id);
  const games = useMemo(() => (stored ? companionsOf(stored) : []), [all, stored]);
  if (!stored || games.length < 2) return null;
  const index = games.indexOf(stored);
  const [before, after] = [games[index - 1], games[index + 1]];
  return (
    <div class="card game-bar">
      <IconButton
        icon="previous"
        label="Previous game"
        disabled={!before}
        onClick={() => openGame(before.id)}
      />
      <a href="#games" title="All games">
        <small>
          {withCommas(index + 1)} of {withCommas(games.length)}
        </small>{" "}
        <bdi>{stored.heading.problem ? "Broken game" : titleOf(stored.heading.tags)}</bdi>
      </a>
      <IconButton icon="next" label="Next game" disabled={!after} onClick={() => openGame(after.id)} />
    </div>
  );
}
