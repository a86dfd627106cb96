/** One file's games, or those that came in none, a page at a time. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { current, forgetPlace, openGame } from "../game/current.ts";
import { isReviewed, reviewOf } from "../game/review.ts";
import { counted, occasionOf, resultText, titleOf, withCommas } from "../game/wording.ts";
import { Button, IconButton } from "../parts/controls.tsx";
import { notify } from "../parts/notice.ts";
import { askFirst } from "../parts/overlays.tsx";
import { showView } from "../parts/route.ts";
import { cancelReviews, needsReview, requestReviews } from "../review/queue.ts";
import { discard, keep } from "../storage/shelf.ts";
import type { StoredGame } from "../storage/stored-game.ts";
import { CodePageChoice } from "./code-page.tsx";
import { saveGames } from "./saving.ts";

const PAGE = 15;

function remove(games: readonly StoredGame[]): void {
  void discard(games.map(({ id }) => id));
  for (const { id } of games) forgetPlace(id);
  notify(`Deleted ${counted(games.length, "game")}`, { label: "Undo", run: () => keep(games) });
}

function stateOf(game: StoredGame): string {
  const { heading, match, queuedAt } = game;
  const review = reviewOf(game);
  if (heading.problem) return "Broken";
  if (review)
    return [review.white, review.black]
      .map(({ accuracy }) => accuracy?.toFixed(0).concat("%") ?? "–")
      .join(" · ");
  if (queuedAt) return "Waiting";
  return match && heading.tags.Result === "*" ? "In play" : "";
}

function Row({ game }: { game: StoredGame }): JSX.Element {
  const { id, heading, match } = game;
  const { tags, plies, opening, problem } = heading;
  const title = problem ? "Broken game" : titleOf(tags);
  const open = (): void => {
    const isInPlay = match && tags.Result === "*";
    openGame(id, isInPlay ? { path: [plies] } : {});
    showView(isInPlay ? "play" : isReviewed(game) ? "review" : "analyse");
  };
  const details = [occasionOf(tags), plies > 0 && counted(Math.ceil(plies / 2), "move"), opening, problem];
  return (
    <li aria-current={id === current.value.id}>
      <button type="button" class="game-row" onClick={open}>
        <bdi>{title}</bdi>
        <b>{tags.Result === "*" ? "" : resultText(tags.Result ?? "")}</b>
        <small>{details.filter(Boolean).join(" · ")}</small>
        <small
          class={problem ? "blunder" : ""}
          title={isReviewed(game) ? "Accuracy of White and of Black" : undefined}
        >
          {stateOf(game)}
        </small>
      </button>
      <IconButton icon="remove" label={`Delete ${title}`} onClick={() => remove([game])} />
    </li>
  );
}

interface GroupProps {
  readonly name: string;
  readonly games: readonly StoredGame[];
  /** Those of them that the search found. */
  readonly found: readonly StoredGame[];
}

export function Group({ name, games, found }: GroupProps): JSX.Element {
  const [wantedPage, setPage] = useState(() =>
    Math.floor(found.findIndex(({ id }) => id === current.value.id) / PAGE),
  );
  const lastPage = Math.ceil(found.length / PAGE) - 1;
  const page = Math.max(0, Math.min(wantedPage, lastPage));
  const reviewed = games.filter(isReviewed).length;
  const waiting = games.filter(({ queuedAt }) => queuedAt).length;
  const deleteAll = (): void =>
    askFirst(`Delete ${counted(games.length, "game")} of “${name}”?`, "Delete", () => remove(games));
  return (
    <section class="card group" aria-label={name}>
      <div class="group-head">
        <div>
          <h2>
            <bdi>{name}</bdi>
          </h2>
          <p class="hint">
            {counted(games.length, "game")}, {withCommas(reviewed)} reviewed
          </p>
        </div>
        {waiting > 0 ? (
          <Button onClick={() => cancelReviews(games)}>Stop reviewing</Button>
        ) : (
          <Button disabled={!games.some(needsReview)} onClick={() => requestReviews(games)}>
            Review all
          </Button>
        )}
        <IconButton icon="save" label="Save these games" onClick={() => saveGames(name, games)} />
        <IconButton icon="remove" label="Delete these games" onClick={deleteAll} />
        <CodePageChoice id={games[0].id} />
        {waiting > 0 && <progress aria-label="Games reviewed" value={reviewed} max={reviewed + waiting} />}
      </div>
      <ol>
        {found.slice(PAGE * page, PAGE * (page + 1)).map((game) => (
          <Row key={game.id} game={game} />
        ))}
      </ol>
      {lastPage > 0 && (
        <div class="pager">
          <IconButton icon="first" label="First page" disabled={page === 0} onClick={() => setPage(0)} />
          <IconButton
            icon="previous"
            label="Previous page"
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          />
          {withCommas(PAGE * page + 1)}–{withCommas(Math.min(found.length, PAGE * (page + 1)))} of{" "}
          {withCommas(found.length)}
          <IconButton
            icon="next"
            label="Next page"
            disabled={page === lastPage}
            onClick={() => setPage(page + 1)}
          />
          <IconButton
            icon="last"
            label="Last page"
            disabled={page === lastPage}
            onClick={() => setPage(lastPage)}
          />
        </div>
      )}
    </section>
  );
}
