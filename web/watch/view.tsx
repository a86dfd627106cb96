import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Game } from "../../src/rules/index.ts";
import { Board } from "../board/board.tsx";
import { extended, gameOf, lineOf } from "../game/line.ts";
import { capitalised, outcomeText, withCommas } from "../game/wording.ts";
import { Choice, Problem } from "../parts/controls.tsx";
import { lazyEngine, useJob } from "../parts/engine.ts";
import { Opener, useOpened } from "../parts/opener.tsx";
import type { ViewProps } from "../parts/view.ts";
import { DepthRow, explain } from "./ladder.tsx";
import { Legend } from "./legend.tsx";
import { afterBeats, EMPTY_TRACE, type Trace, withPass } from "./passes.ts";

/** Each has an engine of its own, so that neither profits from the other's table. */
const SEARCHES = [
  { title: "MTD(f)", engine: lazyEngine({ Algorithm: "MTDf" }) },
  { title: "NegaScout", engine: lazyEngine({ Algorithm: "NegaScout" }) },
];
const DEPTHS = { selective: 16, exact: 7 };
/** Milliseconds a pass. A search makes its first hundred faster than the eye can follow. */
const PACES = [
  [1500, "Slow"],
  [450, "Brisk"],
  [0, "Real time"],
] as const;
const FIRST_POSITION = ["e4", "e5", "Nf3", "Nc6", "Bc4", "Nf6", "Ng5"];

function Totals({ title, trace }: { title: string; trace: Trace }): JSX.Element {
  const steps = trace.depths.flat();
  return (
    <th scope="col">
      {title}
      <small>
        {steps.length} {steps.length === 1 ? "pass" : "passes"}, {withCommas(steps.at(-1)?.nodes ?? 0)} nodes
      </small>
    </th>
  );
}

export function WatchView({ isActive, handed }: ViewProps): JSX.Element | null {
  const [line, setLine] = useState(() => lineOf(new Game({ moves: FIRST_POSITION })));
  const opened = useOpened(handed, (game) => setLine(game.line));
  const game = useMemo(() => gameOf(line), [line]);
  const [isSelective, setSelective] = useState(true);
  const [pace, setPace] = useState<number>(PACES[1][0]);
  const [isPaused, setPaused] = useState(false);
  const [traces, setTraces] = useState(SEARCHES.map(() => EMPTY_TRACE));
  const [wantedBeats, setWantedBeats] = useState(0);

  const problem = useJob(
    async (signal) => {
      setTraces(SEARCHES.map(() => EMPTY_TRACE));
      setWantedBeats(1);
      if (!isActive || game.outcome) return;
      const searches = SEARCHES.map(async (search, column) => {
        const update = (change: (trace: Trace) => Trace): void => {
          if (!signal.aborted) setTraces((now) => now.with(column, change(now[column])));
        };
        const engine = await search.engine();
        await engine.setOptions({ Selective: isSelective });
        await engine.newGame();
        const depth = isSelective ? DEPTHS.selective : DEPTHS.exact;
        await engine.bestMove({
          game,
          depth,
          signal,
          onPass: (pass) => update((trace) => withPass(trace, pass)),
        });
        update((trace) => ({ ...trace, isFinished: true }));
      });
      await Promise.all(searches);
    },
    [game, isSelective, isActive],
  );

  const { shown, beats } = afterBeats(traces, pace === 0 && !isPaused ? Infinity : wantedBeats);
  const isFinished = game.outcome !== null || shown.every((trace) => trace.isFinished);
  useEffect(() => {
    if (isPaused || isFinished || !isActive) return;
    const timer = setTimeout(() => setWantedBeats(beats + 1), pace);
    return () => clearTimeout(timer);
  }, [beats, pace, isPaused, isFinished, isActive]);

  const ladder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void ladder.current?.scrollTo({ top: ladder.current.scrollHeight }), [beats]);
  if (!isActive) return null;

  const latest = shown[0].depths.flat().at(-1);
  const pauseAt = (wanted: number, isNowPaused: boolean): void => {
    setWantedBeats(wanted);
    setPaused(isNowPaused);
  };
  return (
    <>
      <section class="subject">
        <Board line={line} bottom="white" onMove={(uci) => setLine(extended(line, [uci]))} />
        <Opener opened={opened} hint="FEN or PGN" />
        <Legend side={capitalised(game.turn)} isSelective={isSelective} />
      </section>
      <section class="panel">
        <div class="card toolbar">
          <Choice
            label="Search"
            value={isSelective}
            options={[
              [true, "As in play"],
              [false, "Exact, as in the paper"],
            ]}
            onChange={setSelective}
          />
          <Choice<number> label="Pace" value={pace} options={PACES} onChange={setPace} />
          <button type="button" disabled={isFinished} onClick={() => pauseAt(beats, !isPaused)}>
            {isPaused ? "Go on" : "Pause"}
          </button>
          <button type="button" disabled={isFinished} onClick={() => pauseAt(beats + 1, true)}>
            Next pass
          </button>
          <button type="button" class="primary" onClick={() => setLine({ ...line })}>
            Restart
          </button>
        </div>
        <div class="card grows">
          <Problem text={problem} />
          <div class="ladder" ref={ladder}>
            <table aria-busy={!isFinished}>
              <thead>
                <tr>
                  <th scope="col">
                    <small>Depth</small>
                  </th>
                  {SEARCHES.map(({ title }, column) => (
                    <Totals key={title} title={title} trace={shown[column]} />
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
          <p class="caption">
            {game.outcome
              ? `${outcomeText(game.outcome)}. There is nothing to search.`
              : latest
                ? explain(latest)
                : "Starting both searches…"}
          </p>
        </div>
      </section>
    </>
  );
}
