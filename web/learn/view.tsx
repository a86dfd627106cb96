/** Learn from your mistakes: the position before each one, where the user looks for a better move. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ReviewedMove } from "../../src/review/index.ts";
import { explanationText } from "../../src/review/wording.ts";
import { type Game, type PgnGame, parsePgn } from "../../src/rules/index.ts";
import type { Arrow } from "../board/drawings.tsx";
import { Stage } from "../board/stage.tsx";
import { openGame } from "../game/current.ts";
import { boardOf, numberText, plyOf, positionAt } from "../game/position.ts";
import { reviewOf } from "../game/review.ts";
import { capitalised, counted } from "../game/wording.ts";
import { MoveField } from "../moves/move-field.tsx";
import { MoveRun } from "../moves/run.tsx";
import { Button, Problem } from "../parts/controls.tsx";
import { mainEngine, useJob } from "../parts/engine.ts";
import { showView } from "../parts/route.ts";
import { useStore } from "../parts/store.ts";
import { shelf } from "../storage/shelf.ts";
import { type Comparison, compare } from "./compare.ts";
import { lesson } from "./lesson.ts";

interface ExerciseProps {
  readonly id: string;
  readonly game: PgnGame;
  readonly error: ReviewedMove;
  readonly rating?: number;
}

function after(start: Game, moves: readonly string[]): Game {
  const board = boardOf(start);
  for (const move of moves) board.play(move);
  return board;
}

function ExerciseView({ id, game, error, rating }: ExerciseProps): JSX.Element {
  const { exercises, index, solved, origin } = lesson.value;
  const start = useMemo(() => positionAt(game, [error.ply - 1]), [game]);
  const [tries, setTries] = useState<readonly string[]>([]);
  const [shown, setShown] = useState<readonly string[]>([]);
  const [comparison, setComparison] = useState<Comparison>();
  const [hasGivenUp, setGivenUp] = useState(false);
  const position = useMemo(() => (shown.length > 0 ? after(start, shown) : start), [start, shown]);
  const betterLine = error.betterLine ?? [];

  const failure = useJob(
    async (signal) => {
      const san = tries.at(-1);
      if (!san) return;
      const result = await compare(await mainEngine(), start, san, error, signal);
      if (signal.aborted) return;
      setComparison(result);
      if (!result.isGood) setShown([]);
    },
    [tries],
  );
  const attempt = (uci: string): void => {
    const { san } = boardOf(start).play(uci);
    setComparison(undefined);
    setTries([...tries, san]);
    setShown([san]);
  };
  const giveUp = (): void => {
    setGivenUp(true);
    setShown(betterLine.slice(0, 1));
  };
  const isDone = hasGivenUp || comparison?.isGood === true;
  const isChecking = !isDone && shown.length > 0;
  const next = (): void =>
    lesson.set({
      ...lesson.value,
      index: index + 1,
      solved: solved + Number(isDone && !hasGivenUp && tries.length === 1),
    });
  const seeInGame = (): void => {
    openGame(id, { path: [error.ply], bottom: error.color });
    showView("review");
  };

  const { from, to } = boardOf(start).play(error.san);
  const arrows: Arrow[] = shown.length === 0 ? [{ from, to, kind: "played" }] : [];
  const onMove = isDone || isChecking ? undefined : attempt;
  const feedback = hasGivenUp
    ? { isGood: true, headline: `The best move is ${betterLine[0]}`, detail: "" }
    : comparison;
  return (
    <>
      <Stage position={position} bottom={error.color} tags={game.tags} arrows={arrows} onMove={onMove} />
      <section class="panel">
        <div class="card scrolls exercise">
          <p class="hint">
            Mistake {index + 1} of {exercises.length}
          </p>
          <h2>
            {numberText(plyOf(start.fen))} {error.san} was a {error.judgement}. Find a better move for{" "}
            {capitalised(error.color)}.
          </h2>
          <div role="status" class={feedback ? `feedback ${feedback.isGood ? "good" : "bad"}` : undefined}>
            {feedback && <strong>{feedback.headline}.</strong>} {feedback?.detail}
            {isChecking && !failure.text && `Checking ${shown[0]}…`}
          </div>
          <Problem {...failure} />
          {isDone ? (
            <div>
              <p>
                {error.san}: {explanationText(error, rating)}
              </p>
              <MoveRun fen={start.fen} moves={betterLine} onPick={setShown} />
            </div>
          ) : (
            <MoveField position={start} onMove={onMove} />
          )}
        </div>
        <div class="actions">
          <Button onClick={() => showView(origin)}>Stop</Button>
          {isDone ? (
            <Button onClick={seeInGame}>See it in the game</Button>
          ) : (
            <Button onClick={giveUp}>Show the solution</Button>
          )}
          <Button class={isDone ? "primary" : ""} onClick={next}>
            {isDone ? "Next" : "Skip"}
          </Button>
        </div>
      </section>
    </>
  );
}

export function LearnView(): JSX.Element {
  const now = useStore(lesson);
  const { exercises, index, solved, origin } = now;
  const exercise = exercises[index];
  const stored = useStore(shelf).get(exercise?.id);
  const game = useMemo(() => stored && parsePgn(stored.pgn)[0], [stored?.pgn]);
  const review = reviewOf(stored);
  const error = review?.moves.find(({ ply, betterLine }) => ply === exercise.ply && betterLine);
  if (game && error)
    return (
      <ExerciseView
        key={index}
        id={exercise.id}
        game={game}
        error={error}
        rating={review?.[error.color].rating}
      />
    );
  const restart = { ...now, index: 0, solved: 0 };
  return (
    <div class="card invitation alone">
      <h2>{exercise ? "That game has changed" : "No more mistakes"}</h2>
      {!exercise && (
        <p>
          Of {counted(exercises.length, "position")}, you solved {solved} at the first try.
        </p>
      )}
      <div class="actions">
        <Button onClick={() => lesson.set(exercise ? { ...now, index: index + 1 } : restart)}>
          {exercise ? "Skip" : "Once more"}
        </Button>
        <Button class="primary" onClick={() => showView(origin)}>
          Back to the {origin}
        </Button>
      </div>
    </div>
  );
}
