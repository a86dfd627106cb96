/** Why a move was bad, from the board and the searched lines alone. A false reason is worse than none. */
import { isRepetition } from "../../../engine/core/board/draws.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { BLACK, PAWN, QUEEN, WHITE } from "../../../engine/core/board/types.ts";
import { popCount } from "../../../engine/core/platform/numbers.ts";
import { parseFen } from "../../../engine/formats/fen.ts";
import { parseUci } from "../../../engine/formats/notation.ts";
import { type Ending, endingOf } from "../../../engine/formats/rules.ts";
import type { Score } from "../../library/types.ts";
import type { Evaluation } from "../analysis.ts";
import { phaseOf } from "../game-facts.ts";
import { type History, playSan } from "../history.ts";
import { cappedCentipawns, forWhite, isMating } from "../judgement.ts";
import type { Reason } from "../types.ts";
import { lineText, scoreText } from "../wording.ts";
import type { Line } from "./case.ts";
import { materialReason } from "./material-reason.ts";
import { tradeReason } from "./trade-reason.ts";

/** In moves. A longer mate tells a player less than the piece that hangs on the way to it. */
const LONGEST_PLAIN_MATE = 4;
/** In centipawns: the least lead of a won ending, and the most of a level one. */
const ENDING = { won: 300, level: 75 };
const MOST_PIECES_WITH_QUEENS = 4;

/** In centipawns. A line that repeats a position is a draw only if its score says so too. */
const LARGEST_DRAW = 15;
/** One round of a repetition. */
const PERPETUAL_PLIES = 4;

const DRAWS: Readonly<Partial<Record<Ending, string>>> = {
  stalemate: "stalemate",
  repetition: "a draw by repetition",
  "fifty moves": "a draw by the fifty-move rule",
  "insufficient material": "a draw by insufficient material",
};

/** With the way in which it ends the game, where a position that comes back counts as a repetition. */
function readLine(position: Position, san: readonly string[]): Line & { ending?: Ending; checker?: number } {
  const root = position.ply;
  const quietMovers = new Set<number>();
  const moves = san.flatMap((each, index) => {
    const played = playSan(position, [each]);
    if (!position.inCheck && index >= san.length - PERPETUAL_PLIES) quietMovers.add(position.sideToMove ^ 1);
    return played;
  });
  const ending = endingOf(position) ?? (isRepetition(position, root - 1) ? "repetition" : undefined);
  for (const _ of moves) position.unmakeMove();
  const checker =
    san.length >= PERPETUAL_PLIES ? [WHITE, BLACK].find((color) => !quietMovers.has(color)) : undefined;
  return { moves, san, ending, checker };
}

function drawIn(
  { ending, checker }: ReturnType<typeof readLine>,
  { unit, value }: Score,
): string | undefined {
  if (!ending || unit !== "cp" || Math.abs(value) > LARGEST_DRAW) return undefined;
  return ending === "repetition" && checker !== undefined ? "a perpetual check" : DRAWS[ending];
}

/** With queens and several other pieces, a player would not call it one. */
function isEnding(position: Position, fen: string): boolean {
  const pieces = position.pieceCount - popCount(position.ofType(PAWN)) - 2;
  return phaseOf(fen) === "endgame" && (position.ofType(QUEEN) === 0n || pieces <= MOST_PIECES_WITH_QUEENS);
}

/** For the move that is played after so many plies, with the evaluations before and after it. */
export function findReason(history: History, ply: number, before: Evaluation, after: Evaluation): Reason {
  const past = history.at(ply);
  const position = parseFen(past.fen);
  for (const move of past.moves) position.makeMove(parseUci(position, move));
  const fen = history.fens[ply];
  const played = readLine(position, [history.san[ply], ...after.line]);
  const better = readLine(position, before.line);
  const line = [...played.san];
  const [leadBefore, leadAfter] = [cappedCentipawns(before.score), -cappedCentipawns(after.score)];

  const mates: (Reason & { mate: number })[] = [];
  if (isMating(after.score) && played.ending === "checkmate") {
    const mate = after.score.value;
    mates.push({ kind: "allows mate", text: `Allows mate in ${mate}.`, line, mate });
  }
  if (isMating(before.score) && better.ending === "checkmate") {
    const mate = before.score.value;
    const text = `Misses mate in ${mate} by ${lineText(fen, before.line.slice(0, 1))}.`;
    mates.push({ kind: "misses mate", text, line: [...before.line], mate });
  }
  const [mate] = mates.sort((a, b) => a.mate - b.mate);
  if (mate && mate.mate <= LONGEST_PLAIN_MATE) return mate;

  const allowed = drawIn(played, after.score);
  if (allowed) {
    const text =
      line.length === 1 && played.ending === "stalemate" ? "Gives stalemate." : `Allows ${allowed}.`;
    return { kind: "allows draw", text, line };
  }
  const error = { position, fen, played, better, fall: leadBefore - leadAfter };
  const material = materialReason(error);
  const hangsPiece = material?.kind === "hangs material" && material.material?.lost[0] !== "pawn";
  if (hangsPiece) return material;
  if (mate) return mate;
  const missed = drawIn(better, before.score);
  if (missed) {
    const text = `Misses ${missed} by ${lineText(fen, before.line.slice(0, 1))}.`;
    return { kind: "misses draw", text, line: [...before.line] };
  }
  const concrete = material ?? tradeReason(error);
  if (concrete) return concrete;

  const isWhite = history.isWhitesTurn(ply);
  const change = `from ${scoreText(forWhite(before.score, isWhite))} to ${scoreText(forWhite(after.score, !isWhite))}`;
  if (isEnding(position, fen)) {
    if (leadBefore >= ENDING.won && leadAfter <= ENDING.level)
      return { kind: "spoils ending", text: `Throws away a won ending: the score goes ${change}.`, line };
    if (leadBefore >= -ENDING.level && leadAfter <= -ENDING.won)
      return {
        kind: "spoils ending",
        text: `Loses an ending that could be held: the score goes ${change}.`,
        line,
      };
  }
  return { kind: "unexplained", text: `The score goes ${change}.`, line };
}
