import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { ReviewedMove } from "../../src/review/index.ts";
import { type Color, Game } from "../../src/rules/index.ts";
import type { Arrow } from "../board/drawings.tsx";
import { type Evaluation, evaluationFor, Stage } from "../board/stage.tsx";
import { verdictIn } from "../game/annotations.ts";
import { current, goTo, startGame, tryMoves, useCurrent } from "../game/current.ts";
import { newMove } from "../game/edits.ts";
import { gameFrom, startOf } from "../game/position.ts";
import { isError, type Review, reviewOf, subjectOf, valueAt } from "../game/review.ts";
import { endOf, isOnMainLine, moveAt, movesTo } from "../game/tree.ts";
import { GameBar } from "../games/game-bar.tsx";
import { openText, showOpenDialog } from "../games/opening.tsx";
import { startLesson } from "../learn/lesson.ts";
import { Moves } from "../moves/card.tsx";
import { saveCurrent } from "../moves/game-menu.tsx";
import { Button, Problem } from "../parts/controls.tsx";
import { showView } from "../parts/route.ts";
import { useStore } from "../parts/store.ts";
import { shelf } from "../storage/shelf.ts";
import { EXAMPLE_PGN } from "./example.ts";
import { Graph } from "./graph.tsx";
import { progress, requestReviews, reviewProblem } from "./queue.ts";
import { Summary } from "./summary.tsx";

function reviewCurrent(): void {
  const stored = shelf.value.get(current.value.id);
  if (stored) requestReviews([stored]);
}

function Invitation(): JSX.Element {
  return (
    <div class="card invitation">
      <h2>Where did it go wrong?</h2>
      <p>
        Pincer marks each inaccuracy, mistake and blunder of a game, and says why. The game stays on your
        device.
      </p>
      <div class="actions">
        <Button class="primary" onClick={showOpenDialog}>
          Open a PGN
        </Button>
        <Button onClick={() => openText(EXAMPLE_PGN, "The Immortal Game")}>Try the Immortal Game</Button>
      </div>
    </div>
  );
}

function Waiting({ id }: { id: string }): JSX.Element {
  const share = useStore(progress)[id];
  const problem = useStore(reviewProblem);
  const isQueued = useStore(shelf).get(id)?.queuedAt !== undefined;
  if (problem) return <Problem text={problem} onRetry={reviewCurrent} />;
  if (!isQueued) return <Button onClick={reviewCurrent}>Review this game</Button>;
  return (
    <label class="card progress">
      Reviewing the game…
      <progress value={share ?? 0} />
    </label>
  );
}

/** A better line keeps the score that the game had where it branches off. Other variations have none. */
function evaluationOf(review: Review): Evaluation | null {
  const { game, path } = current.value;
  const [branch] = path;
  const betterLine = review.moves.find(({ ply }) => ply === branch + 1)?.betterLine ?? [];
  const isKnown = movesTo(game, path)
    .slice(branch)
    .every(({ san }, index) => san === betterLine[index]);
  const value = isKnown && valueAt(review, branch);
  return value ? evaluationFor(value.score, value.expected) : null;
}

function arrowsFor(move?: ReviewedMove): Arrow[] {
  if (!move?.betterLine) return [];
  const { from, to } = new Game({ fen: move.fen }).play(move.betterLine[0]);
  return [{ from, to, kind: "better" }];
}

/** A review is of a main line, so the variation on the board becomes a game of its own. */
function reviewVariation(): void {
  const { game, path } = current.value;
  const { White = "?", Black = "?" } = game.tags;
  const empty = gameFrom(startOf(game), { Event: "Variation", White, Black });
  const moves = movesTo(game, endOf(game, path)).map(newMove);
  startGame({ ...empty, moves });
}

export function ReviewView(): JSX.Element {
  const { id, game, path, position, bottom, source } = useCurrent();
  const review = reviewOf(source);
  const hasMoves = game.moves.length > 0;
  useEffect(() => void (review || reviewCurrent()), [id, subjectOf(game), !review]);

  const [ply] = path;
  const move = isOnMainLine(path) ? review?.moves.find((each) => each.ply === ply) : undefined;
  const evaluation = review ? evaluationOf(review) : null;
  const isInOwnVariation = !isOnMainLine(path) && !evaluation;
  const onMove = hasMoves ? (uci: string) => tryMoves([uci], true) : undefined;
  const learn = (color: Color): void =>
    startLesson(
      (review?.moves ?? [])
        .filter((each) => each.color === color && isError(each))
        .map(({ ply }) => ({ id, ply })),
    );
  return (
    <>
      <Stage
        position={position}
        bottom={bottom}
        tags={game.tags}
        evaluation={evaluation}
        arrows={arrowsFor(move)}
        nag={verdictIn(moveAt(game, path)?.nags)}
        onMove={onMove}
      />
      <section class="panel">
        <GameBar />
        {review && (
          <div class="card">
            <Graph review={review} ply={ply} onPick={(picked) => goTo([picked])} />
            <Summary review={review} ply={ply} onPick={(picked) => goTo([picked])} onLearn={learn} />
          </div>
        )}
        {!review && hasMoves && <Waiting id={id} />}
        {source ? (
          <Moves emptyText="There are no moves to review. A position goes under Analyse." onMove={onMove} />
        ) : (
          <Invitation />
        )}
        {source && (
          <div class={isInOwnVariation ? "actions" : "actions roomy"}>
            {isInOwnVariation && <Button onClick={reviewVariation}>Review this variation</Button>}
            <Button onClick={() => showView("analyse")}>Analyse</Button>
            <Button onClick={saveCurrent}>Save PGN</Button>
          </div>
        )}
      </section>
    </>
  );
}
