/** My games: all that the browser keeps. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Problem } from "../parts/controls.tsx";
import { showView } from "../parts/route.ts";
import { useStore } from "../parts/store.ts";
import { retryReviews, reviewProblem } from "../review/queue.ts";
import { shelf } from "../storage/shelf.ts";
import type { StoredGame } from "../storage/stored-game.ts";
import { Group } from "./group.tsx";
import { showOpenDialog } from "./opening.tsx";
import { saveGames } from "./saving.ts";

/** The games of no file come first, then the files. Within those two the latest lead; a file keeps its own order. */
function inOrder(a: StoredGame, b: StoredGame): number {
  if (!a.collection && !b.collection) return (b.editedAt ?? b.addedAt) - (a.editedAt ?? a.addedAt);
  return (
    Number(!!a.collection) - Number(!!b.collection) ||
    b.addedAt - a.addedAt ||
    (a.index ?? 0) - (b.index ?? 0)
  );
}

/** Each file's games, and those of no file. */
export function groupsOf(games: Iterable<StoredGame>): { id: string; name: string; games: StoredGame[] }[] {
  const groups = new Map<string, { id: string; name: string; games: StoredGame[] }>();
  for (const game of [...games].sort(inOrder)) {
    const { id, name } = game.collection ?? { id: "", name: "Played and analysed" };
    if (!groups.get(id)?.games.push(game)) groups.set(id, { id, name, games: [game] });
  }
  return [...groups.values()];
}

export const saveAll = (): void =>
  saveGames(
    "my-games",
    groupsOf(shelf.value.values()).flatMap(({ games }) => games),
  );

function matches({ heading }: StoredGame, words: readonly string[]): boolean {
  const text = [...Object.values(heading.tags), heading.opening, heading.problem && "broken"]
    .join(" ")
    .toLowerCase();
  return words.every((word) => text.includes(word));
}

export function GamesView(): JSX.Element {
  const all = useStore(shelf);
  const problem = useStore(reviewProblem);
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const groups = groupsOf(all.values())
    .map((group) => ({
      ...group,
      found: words.length > 0 ? group.games.filter((game) => matches(game, words)) : group.games,
    }))
    .filter(({ found }) => found.length > 0);
  return (
    <>
      <div class="page-head">
        <h2>My games</h2>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <Button icon="save" disabled={all.size === 0} onClick={saveAll}>
          Save all
        </Button>
        <Button class="primary" disabled={all.size === 0} onClick={() => showView("report")}>
          Player's report
        </Button>
      </div>
      <Problem text={problem} onRetry={retryReviews} />
      {groups.map(({ id, ...group }) => (
        <Group key={id} {...group} />
      ))}
      {all.size > 0 && groups.length === 0 && <p class="empty">No game matches that.</p>}
      {all.size === 0 && (
        <div class="card invitation">
          <h2>No games yet</h2>
          <p>What you play, open or analyse stays here, in this browser, until you delete it.</p>
          <Button class="primary" onClick={showOpenDialog}>
            Open a PGN
          </Button>
        </div>
      )}
    </>
  );
}
