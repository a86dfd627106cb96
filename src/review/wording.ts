/** Scores, lines and chances as a player reads them. All is ASCII, so that it fits into a file of any code page. */
import type { Score } from "../library/types.ts";
import type { ReviewedMove } from "./types.ts";

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

export const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

/** +1.3, -0.5, 0.0 or #-3. */
export function scoreText({ unit, value }: Score): string {
  if (unit === "mate") return `#${value}`;
  const tenths = Math.round(Math.abs(value) / 10);
  return (tenths === 0 ? "" : value > 0 ? "+" : "-") + (tenths / 10).toFixed(1);
}

/** "12... Qxf3 13. Kh1", for moves that begin `offset` plies after the position. */
export function lineText(fen: string, moves: readonly string[], offset = 0): string {
  const [, side, , , , number] = fen.split(" ");
  const first = 2 * Number(number) + (side === "b" ? 1 : 0) + offset;
  const numbered = moves.map((san, index) => {
    const ply = first + index;
    if (ply % 2 === 0) return `${ply / 2}. ${san}`;
    return index === 0 ? `${(ply - 1) / 2}... ${san}` : san;
  });
  return numbered.join(" ");
}

export function percentText(chance: number): string {
  const percent = Math.min(99, Math.round(100 * chance));
  return percent < 1 ? "under 1%" : `about ${percent}%`;
}

/** "about 12% of players rated 1500". */
export const chanceText = (chance: number, rating: number): string =>
  `${percentText(chance)} of players rated ${rating}`;

/** Of a marked move: "Better was Nd2, which about 12% of players rated 1500 find." */
export function betterMoveText({ betterLine = [], findChance }: ReviewedMove, rating?: number): string {
  const isKnown = findChance !== undefined && rating !== undefined;
  return `Better was ${betterLine[0]}${isKnown ? `, which ${chanceText(findChance, rating)} find` : ""}.`;
}

/** The reason, and the better move unless the reason names it. */
export function explanationText(move: ReviewedMove, rating?: number): string {
  const { reason, findChance } = move;
  if (!reason) return betterMoveText(move, rating);
  if (!reason.kind.startsWith("misses")) return `${reason.text} ${betterMoveText(move, rating)}`;
  if (findChance === undefined || rating === undefined) return reason.text;
  return `${reason.text} That is found by ${chanceText(findChance, rating)}.`;
}
