import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Analysis, Game } from "../../src/library/browser.ts";
import { expectedResult, forWhite } from "../../src/review/judgement.ts";
import type { Arrow } from "../board/drawings.tsx";
import { type Evaluation, evaluationFor, Stage } from "../board/stage.tsx";
import { showEditor } from "../editor/view.tsx";
import { verdictIn } from "../game/annotations.ts";
import { tryMoves, useCurrent } from "../game/current.ts";
import { boardOf } from "../game/position.ts";
import { moveAt } from "../game/tree.ts";
import { outcomeText, resultText, scoreText, withCommas } from "../game/wording.ts";
import { GameBar } from "../games/game-bar.tsx";
import { Moves } from "../moves/card.tsx";
import { newBoard, saveCurrent } from "../moves/game-menu.tsx";
import { MoveRun } from "../moves/run.tsx";
import { Button, Choice, Problem } from "../parts/controls.tsx";
import { mainEngine, useJob } from "../parts/engine.ts";
import { showNewGame } from "../play/new-game.tsx";
import { usePreference } from "../storage/preferences.ts";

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
const IS_PHONE = matchMedia("(max-width: 500px), (max-height: 500px)").matches;
const SHARES = { "1-0": 100, "0-1": 0, "1/2-1/2": 50 };

function evaluationOf({ outcome, turn }: Game, analysis?: Analysis): Evaluation | null {
  if (outcome) return { share: SHARES[outcome.result], text: resultText(outcome.result) };
  const score = analysis && forWhite(analysis.lines[0].score, turn === "white");
  return score ? evaluationFor(score, expectedResult(score)) : null;
}

function effortText({ depth, nodes, time }: Analysis): string {
  return `Depth ${depth} · ${withCommas(Math.round(nodes / Math.max(1, time)))}k nodes/s`;
}

export function AnalyseView(): JSX.Element {
  const { game, path, position, bottom } = useCurrent();
  const { fen, outcome } = position;
  const [lineCount, setLineCount] = usePreference<number>("lines", LINE_COUNTS, IS_PHONE ? 1 : 3);
  const [latest, setLatest] = useState<{ position: Game; analysis: Analysis }>();

  const failure = useJob(
    async (signal) => {
      if (lineCount === 0 || outcome) return;
      const engine = await mainEngine();
      if (signal.aborted) return;
      await engine.setOptions({ MultiPV: lineCount });
      for await (const analysis of engine.analyse({ game: position, movetime: MOVETIME_MS, signal })) {
        if (!signal.aborted) setLatest({ position, analysis });
      }
    },
    [fen, lineCount, outcome?.reason],
  );

  const analysis = latest?.position.fen === fen && lineCount > 0 && !outcome ? latest.analysis : undefined;
  const lines = analysis?.lines.slice(0, lineCount) ?? [];
  const evaluation = evaluationOf(position, analysis);
  // Until the first depth is in, the bar stays where it was.
  const bar = evaluation ?? (latest && lineCount > 0 ? evaluationOf(latest.position, latest.analysis) : null);
  const arrows = lines.map(({ san }, rank): Arrow => {
    const { from, to } = boardOf(position).play(san[0]);
    return { from, to, kind: rank === 0 ? "best" : "other" };
  });
  const onMove = (uci: string): void => tryMoves([uci]);
  const idleText = outcome ? outcomeText(outcome) : lineCount > 0 ? "Thinking…" : "The engine is off";
  return (
    <>
      <Stage
        position={position}
        bottom={bottom}
        tags={game.tags}
        evaluation={bar}
        arrows={arrows}
        nag={verdictIn(moveAt(game, path)?.nags)}
        onMove={onMove}
      />
      <section class="panel">
        <GameBar />
        {failure.text ? (
          <Problem {...failure} />
        ) : (
          <div class="card">
            <div class="engine-head">
              <output aria-label="Evaluation" aria-live="off">
                {evaluation?.text ?? "…"}
              </output>
              <p>{analysis ? effortText(analysis) : idleText}</p>
              <Choice<number> label="Lines" value={lineCount} options={LINE_COUNTS} onChange={setLineCount} />
            </div>
            <ol class="engine-lines">
              {Array.from({ length: lineCount }, (_, rank) => lines[rank]).map((line, rank) => (
                <li key={rank}>
                  {line && <b>{scoreText(forWhite(line.score, position.turn === "white"))}</b>}
                  {line && <MoveRun fen={fen} moves={line.san.slice(0, LONGEST_LINE)} onPick={tryMoves} />}
                </li>
              ))}
            </ol>
          </div>
        )}
        <Moves emptyText="Move the pieces of either side, or paste a PGN or FEN." onMove={onMove} />
        <div class="actions roomy">
          <Button onClick={newBoard}>New board</Button>
          <Button onClick={showEditor}>Board editor</Button>
          <Button disabled={outcome !== null} onClick={() => showNewGame(true)}>
            Play from here
          </Button>
          <Button onClick={saveCurrent}>Save PGN</Button>
        </div>
      </section>
    </>
  );
}
