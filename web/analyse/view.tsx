import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Analysis, Game } from "../../src/library/browser.ts";
import { expectedResult, forWhite } from "../../src/review/judgement.ts";
import type { Arrow } from "../board/drawings.tsx";
import { type Evaluation, Stage } from "../board/stage.tsx";
import { afterMoves, type Cursor, currentLine, shownLine, steppedTo } from "../game/cursor.ts";
import { extended, gameOf } from "../game/line.ts";
import { bareGame } from "../game/reading.ts";
import { outcomeText, scoreText, withCommas } from "../game/wording.ts";
import { Choice, Problem } from "../parts/controls.tsx";
import { lazyEngine, THREADS, useJob } from "../parts/engine.ts";
import { MoveList } from "../parts/move-list.tsx";
import { Navigation } from "../parts/navigation.tsx";
import { Opener, useOpened } from "../parts/opener.tsx";
import { Variation } from "../parts/variation.tsx";
import type { ViewProps } from "../parts/view.ts";

/** A page that is left open should not drain a battery. */
const MOVETIME_MS = 30_000;
const LONGEST_LINE = 12;
const LINE_COUNTS = [
  [0, "Off"],
  [1, "1 line"],
  [2, "2 lines"],
  [3, "3 lines"],
  [5, "5 lines"],
] as const;
const SHARES = { "1-0": 100, "0-1": 0, "1/2-1/2": 50 };

const analyst = lazyEngine({ Threads: THREADS, Hash: 64 });

function evaluationOf({ outcome, turn }: Game, analysis?: Analysis): Evaluation | null {
  if (outcome) return { share: SHARES[outcome.result], text: outcome.result.replaceAll("1/2", "½") };
  const score = analysis && forWhite(analysis.lines[0].score, turn === "white");
  return score ? { share: expectedResult(score), text: scoreText(score) } : null;
}

function effortText({ depth, nodes, time }: Analysis): string {
  return `Depth ${depth} · ${withCommas(Math.round(nodes / Math.max(1, time)))}k nodes/s`;
}

export function AnalyseView({ isActive, handed, handTo }: ViewProps): JSX.Element | null {
  const [open, setOpen] = useState(() => bareGame(new Game()));
  const [cursor, setCursor] = useState<Cursor>({ main: open.line, ply: 0 });
  const [isFlipped, setFlipped] = useState(false);
  const [lineCount, setLineCount] = useState(3);
  const [latest, setLatest] = useState<{ game: Game; analysis: Analysis }>();
  const show = (next: typeof open, ply = next.line.moves.length): void => {
    setOpen(next);
    setCursor({ main: next.line, ply });
  };
  const opened = useOpened(handed, (next) => show(next, next.pgn === handed?.text ? handed?.ply : undefined));
  const shown = useMemo(() => shownLine(cursor), [cursor]);
  const game = useMemo(() => gameOf(shown), [shown]);

  const problem = useJob(
    async (signal) => {
      if (!isActive || lineCount === 0 || game.outcome) return;
      const engine = await analyst();
      await engine.setOptions({ MultiPV: lineCount });
      if (signal.aborted) return;
      for await (const analysis of engine.analyse({ game, movetime: MOVETIME_MS, signal })) {
        if (!signal.aborted) setLatest({ game, analysis });
      }
    },
    [game, lineCount, isActive],
  );
  if (!isActive) return null;

  const analysis = latest?.game === game && lineCount > 0 ? latest.analysis : undefined;
  const lines = analysis?.lines.slice(0, lineCount) ?? [];
  const evaluation = evaluationOf(game, analysis);
  // Until the first depth is in, the bar stays where it was.
  const bar = evaluation ?? (latest && lineCount > 0 ? evaluationOf(latest.game, latest.analysis) : null);
  const arrows = lines.map(({ san }, rank): Arrow => {
    const { from, to } = extended(shown, [san[0]]).moves[cursor.ply];
    return { from, to, kind: rank === 0 ? "best" : "other" };
  });
  const play = (moves: readonly string[]): void => setCursor(afterMoves(cursor, moves, !open.pgn));
  const onMove = (uci: string): void => play([uci]);
  const idleText = game.outcome
    ? outcomeText(game.outcome)
    : lineCount > 0
      ? "Thinking…"
      : "The engine is off";
  return (
    <>
      <Stage
        line={shown}
        bottom={isFlipped ? "black" : "white"}
        names={open.names}
        evaluation={bar}
        arrows={arrows}
        onMove={onMove}
      />
      <section class="panel">
        <Opener opened={opened} hint="Paste a FEN or PGN" />
        <div class="card">
          <div class="engine-head">
            <output aria-label="Evaluation" aria-live="off">
              {evaluation?.text ?? "…"}
            </output>
            <p>{analysis ? effortText(analysis) : idleText}</p>
            <Choice<number> label="Lines" value={lineCount} options={LINE_COUNTS} onChange={setLineCount} />
          </div>
          <Problem text={problem} />
          <ol class="engine-lines">
            {Array.from({ length: lineCount }, (_, rank) => lines[rank]).map((line, rank) => (
              <li key={rank}>
                {line && <b>{scoreText(forWhite(line.score, game.turn === "white"))}</b>}
                {line && (
                  <Variation
                    fen={game.fen}
                    san={line.san.slice(0, LONGEST_LINE)}
                    onPick={(count) => play(line.san.slice(0, count))}
                  />
                )}
              </li>
            ))}
          </ol>
        </div>
        <div class="card grows">
          <MoveList
            cursor={cursor}
            comments={open.comments}
            emptyText="Move the pieces of either side."
            onChange={setCursor}
          />
          <Navigation
            shown={shown}
            lastPly={currentLine(cursor).moves.length}
            onStep={(ply) => setCursor(steppedTo(cursor, ply))}
            onFlip={() => setFlipped(!isFlipped)}
            onMove={onMove}
          />
        </div>
        <div class="actions">
          <button type="button" onClick={() => show(bareGame(new Game()))}>
            Clear
          </button>
          <button
            type="button"
            disabled={cursor.main.moves.length === 0}
            onClick={() => handTo("review", { text: open.pgn ?? gameOf(cursor.main).toPgn() })}
          >
            Review game
          </button>
          <button type="button" onClick={() => handTo("watch", { text: game.toPgn() })}>
            Watch the search
          </button>
        </div>
      </section>
    </>
  );
}
