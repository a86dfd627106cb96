import type { Color, Game, Score } from "../../src/library/browser.ts";

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const opposite = (color: Color): Color => (color === "white" ? "black" : "white");

export const withCommas = (count: number): string => count.toLocaleString("en");

export function pawnsText(centipawns: number): string {
  const sign = centipawns === 0 ? "" : centipawns > 0 ? "+" : "−";
  return sign + (Math.abs(centipawns) / 100).toFixed(2);
}

export function scoreText({ unit, value }: Score): string {
  if (unit === "cp") return pawnsText(value);
  return value === 0 ? "#" : `#${value < 0 ? "−" : ""}${Math.abs(value)}`;
}

const DRAWS = {
  stalemate: "Draw by stalemate",
  repetition: "Draw by repetition",
  "fifty moves": "Draw by the fifty-move rule",
  "insufficient material": "Draw: neither side can mate",
};

export function outcomeText({ reason, winner }: NonNullable<Game["outcome"]>): string {
  return reason === "checkmate" ? `Checkmate: ${capitalised(winner ?? "")} wins` : DRAWS[reason];
}
