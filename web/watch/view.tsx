import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BestMove } from "../../src/library/browser.ts";
import { Board } from "../board/board.tsx";
import { tryMoves, useCurrent } from "../game/current.ts";
import { capitalised, counted, outcomeText, scoreText } from "../game/wording.ts";
import { Moves } from "../moves/card.tsx";
import { Button, Choice, IconButton, Problem } from "../parts/controls.tsx";
import { lazyEngine, useJob } from "../parts/engine.ts";
import { usePreference } from "../storage/preferences.ts";
import { DepthRow } from "./ladder.tsx";
import { Legend } from "./legend.tsx";
import { afterBeats, EMPTY_TRACE, explain, type Trace, withPass } from "./passes.ts";

/** Each has an engine of its own, so that neither profits from the other's table. */
const SEARCHES = [
  { title: "MTD(f)", engine: lazyEngine({ Algorithm: "MTDf" }) },
  { title: "NegaScout", engine: lazyEngine({ Algorithm: "NegaScout" }) },
];
const DEPTHS = { selective: 16, exact: 7 };
const KINDS = [
  [true, "As in play"],
  [false, "Exact, as in the paper"],
] as const;
/** Milliseconds a pass. A search makes its first hundred faster than the eye can follow. */
const PACES = [
  [1500, "Slow"],
  [450, "Brisk"],
  [0, "Real time"],
] as const;

/** A search's work so far, and at its end the move that it chose, which a click plays. */
function Totals({ title, trace, best }: { title: string; trace: Trace; best?: BestMove }): JSX.Element {
  const steps = trace.depths.flat();
  const san = trace.isFinished && best?.san;
  return (
    <th scope="col">
      {title}{" "}
      {san && (
        <Button class="chosen" onClick={() => tryMoves([san])}>
          plays {san}, {scoreText(best.score)}
        </Button>
      )}
      <small>
        {counted(steps.length, "pass", "passes")}, {counted(steps.at(-1)?.nodes ?? 0, "node")}
      </small>
    </th>
  );
}

export function WatchView(): JSX.Element {
  const { position, bottom } = useCurrent();
  const { fen, outcome } = position;
  const [isSelective, setSelective] = usePreference<boolean>("selective", KINDS, true);
  const [pace, setPace] = usePreference<number>("pace", PACES, PACES[1][0]);
  const [isPaused, setPaused] = useState(false);
  const [traces, setTraces] = useState(SEARCHES.map(() => EMPTY_TRACE));
  const [wantedBeats, setWantedBeats] = useState(0);
  const bestMoves = useRef<BestMove[]>([]);

  const failure = useJob(
    async (signal) => {
      setTraces(SEARCHES.map(() => EMPTY_TRACE));
      setWantedBeats(1);
      if (outcome) return;
      const searches = SEARCHES.map(async (search, column) => {
        const update = (change: (trace: Trace) => Trace): void => {
          if (!signal.aborted) setTraces((now) => now.with(column, change(now[column])));
        };
        const engine = await search.engine();
        const depth = isSelective ? DEPTHS.selective : DEPTHS.exact;
        // Queued in one go, so that no abandoned search can come between emptying the tables and using them.
        const [, , best] = await Promise.all([
          engine.setOptions({ Selective: isSelective }),
          engine.newGame(),
          engine.bestMove({
            game: position,
            depth,
            signal,
            onPass: (pass) => update((trace) => withPass(trace, pass)),
          }),
        ]);
        bestMoves.current[column] = best;
        update((trace) => ({ ...trace, isFinished: true }));
      });
      await Promise.all(searches);
    },
    [fen, isSelective, outcome?.reason],
  );

  const { shown, beats } = afterBeats(traces, pace === 0 && !isPaused ? Infinity : wantedBeats);
  const isFinished = outcome !== null || shown.every((trace) => trace.isFinished);
  useEffect(() => {
    if (isPaused || isFinished) return;
    const timer = setTimeout(() => setWantedBeats(beats + 1), pace);
    return () => clearTimeout(timer);
  }, [beats, pace, isPaused, isFinished]);

  const ladder = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void ladder.current?.scrollTo({ top: beats > 1 ? ladder.current.scrollHeight : 0 }),
    [beats],
  );

  const latest = shown[0].depths.flat().at(-1);
  const pauseAt = (wanted: number, isNowPaused = true): void => {
    setWantedBeats(wanted);
    setPaused(isNowPaused);
  };
  const onMove = (uci: string): void => tryMoves([uci]);
  const waitingText = outcome
    ? `${outcomeText(outcome)}. There is nothing to search.`
    : "Starting both searches…";
  return (
    <>
      <Board position={position} bottom={bottom} onMove={onMove} />
      <Moves onMove={onMove} />
      <div class="card controls">
        <Choice<boolean> label="Search" value={isSelective} options={KINDS} onChange={setSelective} />
        <Choice<number> label="Pace" value={pace} options={PACES} onChange={setPace} />
        <div class="transport">
          <IconButton icon="undo" label="Restart" onClick={failure.onRetry} />
          <IconButton
            icon="previous"
            label="Previous pass"
            disabled={beats <= 1}
            onClick={() => pauseAt(beats - 1)}
          />
          <IconButton
            icon={isPaused ? "play" : "pause"}
            label={isPaused ? "Go on" : "Pause"}
            disabled={isFinished}
            onClick={() => pauseAt(beats, !isPaused)}
          />
          <IconButton
            icon="next"
            label="Next pass"
            disabled={isFinished}
            onClick={() => pauseAt(beats + 1)}
          />
          <IconButton icon="last" label="Last pass" disabled={isFinished} onClick={() => pauseAt(Infinity)} />
        </div>
      </div>
      <div class="card passes">
        <div class="ladder" ref={ladder}>
          <Legend side={capitalised(position.turn)} isSelective={isSelective} />
          <table aria-busy={!isFinished}>
            <thead>
              <tr>
                <th scope="col">
                  <small>Depth</small>
                </th>
                {SEARCHES.map(({ title }, column) => (
                  <Totals key={title} title={title} trace={shown[column]} best={bestMoves.current[column]} />
                ))}
              </tr>
            </thead>
            <tbody>
              {shown[0].depths.map((_, index) => (
                <DepthRow
                  key={index}
                  depth={index + 1}
                  columns={shown.map(({ depths }) => depths[index])}
                  allSteps={traces.flatMap(({ depths }) => depths[index] ?? [])}
                />
              ))}
            </tbody>
          </table>
        </div>
        {failure.text ? (
          <Problem {...failure} />
        ) : (
          <p class="caption">{latest ? explain(latest) : waitingText}</p>
        )}
      </div>
    </>
  );
}
