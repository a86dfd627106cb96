/** From the tree to the rules: the position at a place, and the numbers of moves. */
import { Game, type PgnGame, parsePgn } from "../../src/rules/index.ts";
import { movesTo, type Path } from "./tree.ts";

export const NULL_MOVE = "--";

/** A game without moves, with the tags that set up its board. */
export const gameFrom = (start: Game, tags: Record<string, string> = {}): PgnGame =>
  parsePgn(new Game({ fen: start.fen, chess960: start.chess960 }).toPgn(tags))[0];

export const startOf = (game: PgnGame): Game => Game.fromPgn({ ...game, moves: [] });

/** The rules know no null move, so a new `Game` begins after one. */
function afterNullMove({ fen, chess960 }: Game): Game {
  const [board, side, castling, , halfmoves, number] = fen.split(" ");
  const [other, nextNumber] = side === "w" ? ["b", number] : ["w", Number(number) + 1];
  return new Game({ fen: [board, other, castling, "-", halfmoves, nextNumber].join(" "), chess960 });
}

/** With the moves that led there. The views share it, and so never play on it. */
export function positionAt(game: PgnGame, path: Path): Game {
  let position = startOf(game);
  for (const { san, uci } of movesTo(game, path)) {
    if (san === NULL_MOVE) position = afterNullMove(position);
    else position.play(uci);
  }
  return position;
}

/** A copy that may be played on. */
export const boardOf = ({ fen, chess960 }: Game): Game => new Game({ fen, chess960 });

/** The number of plies before a position, counted from White's first move. */
export function plyOf(fen: string): number {
  const [, side, , , , number] = fen.split(" ");
  return 2 * (Number(number) - 1) + (side === "b" ? 1 : 0);
}

export const isWhitesPly = (ply: number): boolean => ply % 2 === 0;
export const fullmoveOf = (ply: number): number => Math.floor(ply / 2) + 1;

/** "12." for White, "12…" for Black. */
export const numberText = (ply: number): string => fullmoveOf(ply) + (isWhitesPly(ply) ? "." : "…");
