/** Turns the engine's results into lines of UCI. */

import { NO_MOVE } from "../engine/core/board/move.ts";
import type { Position } from "../engine/core/board/position.ts";
import { makeSquare } from "../engine/core/board/types.ts";
import { isMate, movesToMate } from "../engine/core/score.ts";
import type { Effort, PassReport, SearchReport } from "../engine/drivers/reports.ts";
import type { SearchResult } from "../engine/engine.ts";
import { oneLine } from "../engine/errors.ts";
import { makeFen } from "../engine/formats/fen.ts";
import { PIECE_LETTERS } from "../engine/formats/names.ts";
import { makeUci } from "../engine/formats/notation.ts";
import { endingOf } from "../engine/formats/rules.ts";
import { winDrawLoss } from "../engine/play/win-model.ts";

export const formatNote = (text: string): string => `info string ${oneLine(text)}`;
export const formatError = (text: string): string => formatNote(`error: ${text}`);

export const formatScore = (score: number): string =>
  isMate(score) ? `mate ${movesToMate(score)}` : `cp ${score}`;

function formatEffort({ nodes, time, hashfull, tablebaseHits }: Effort): string {
  const speed = Math.round((1000 * nodes) / Math.max(time, 1));
  return `nodes ${nodes} nps ${speed} hashfull ${hashfull}${tablebaseHits === undefined ? "" : ` tbhits ${tablebaseHits}`} time ${Math.round(time)}`;
}

/** Worded without UCI's keywords, which some clients would pick out even from a string. */
function formatPass({ depth, alpha, beta, score, nodes }: PassReport): string {
  const relation = score <= alpha ? "<=" : score >= beta ? ">=" : "=";
  return formatNote(`pass d=${depth} window=(${alpha},${beta}) value${relation}${score} n=${nodes}`);
}

/** `material` is the root's `materialShare` if the chances of winning are to be shown. */
export function formatReport(report: SearchReport, chess960: boolean, material?: number): string[] {
  if (report.kind === "pass") return [formatPass(report)];
  const depths = `info depth ${report.depth} seldepth ${report.selectiveDepth}`;
  if (report.kind === "progress") {
    return [
      `${depths} ${formatEffort(report)} currmove ${makeUci(report.move, chess960)} currmovenumber ${report.moveNumber}`,
    ];
  }
  return report.lines.map(({ score, bound, moves }, index) => {
    if (moves.length === 0) return `info depth 0 score ${formatScore(score)}`;
    const pv = moves.map((move) => makeUci(move, chess960)).join(" ");
    if (report.isUnsearched) return `info depth 0 ${formatEffort(report)} pv ${pv}`;
    const wdl = material === undefined ? "" : ` wdl ${winDrawLoss(score, material).join(" ")}`;
    return `${depths} multipv ${index + 1} score ${formatScore(score)}${bound ? ` ${bound}bound` : ""}${wdl} ${formatEffort(report)} pv ${pv}`;
  });
}

export function formatBestMove({ bestMove, ponderMove }: SearchResult, chess960: boolean): string {
  const ponder = ponderMove === NO_MOVE ? "" : ` ponder ${makeUci(ponderMove, chess960)}`;
  return `bestmove ${makeUci(bestMove, chess960)}${ponder}`;
}

export function formatBoard(position: Position, chess960: boolean): string[] {
  const lines: string[] = [];
  for (let rank = 7; rank >= 0; rank--) {
    const row = Array.from(
      { length: 8 },
      (_, file) => PIECE_LETTERS[position.pieceAt(makeSquare(file, rank))],
    );
    lines.push(`${rank + 1}  ${row.join(" ")}`);
  }
  lines.push(
    "   a b c d e f g h",
    `Fen: ${makeFen(position, chess960)}`,
    `Key: ${position.state.key.toString(16).toUpperCase().padStart(16, "0")}`,
  );
  const ending = endingOf(position);
  return ending ? [...lines, `Game over: ${ending}`] : lines;
}

export const HELP =
  `Pincer is a chess engine. Add it to a GUI such as Cute Chess or Arena, or type UCI commands here:
  uci                                  list the options
  setoption name NAME [value VALUE]    set one
  ucinewgame                           forget earlier searches
  position startpos|fen FEN [moves e2e4 Nf6 ...]
  go [depth N] [nodes N] [mate N] [movetime MS] [infinite] [ponder] [searchmoves e2e4 ...]
     [wtime MS] [btime MS] [winc MS] [binc MS] [movestogo N]
  stop, ponderhit, isready, quit
  debug on|off                         show each pass of the search
  d                                    draw the board
  eval                                 the static evaluation
  go perft N                           count the move sequences of length N
  bench [DEPTH | HASH THREADS DEPTH]   search a fixed set of positions`.split("\n");
