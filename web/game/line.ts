import { Game, type PlayedMove } from "../../src/rules/index.ts";

/** A game as a value that never changes, which is how the views keep it. */
export interface Line {
  readonly startFen: string;
  readonly chess960: boolean;
  readonly moves: readonly PlayedMove[];
}

export const lineOf = ({ startFen, chess960, history }: Game): Line => ({
  startFen,
  chess960,
  moves: [...history],
});

export const firstPlies = (line: Line, count: number): Line => ({
  ...line,
  moves: line.moves.slice(0, count),
});

export const fenAt = (line: Line, ply = line.moves.length): string =>
  line.moves[ply - 1]?.fen ?? line.startFen;

export const gameOf = ({ startFen, chess960, moves }: Line): Game =>
  new Game({ fen: startFen, chess960, moves: moves.map(({ uci }) => uci) });

/** The line with more moves, in SAN or coordinates. */
export function extended(line: Line, moves: readonly string[]): Line {
  const { history } = new Game({ fen: fenAt(line), chess960: line.chess960, moves });
  return { ...line, moves: [...line.moves, ...history] };
}

/** The number and the colour of the move that comes `plies` after a position. */
export function turnAfter(fen: string, plies: number): { number: number; isWhite: boolean } {
  const [, side, , , , fullmove] = fen.split(" ");
  const index = plies + (side === "b" ? 1 : 0);
  return { number: Number(fullmove) + (index >> 1), isWhite: index % 2 === 0 };
}

/** "12." for White; for Black "12…" where a line starts, and else nothing. */
export function moveNumber(fen: string, plies: number, startsLine: boolean): string {
  const { number, isWhite } = turnAfter(fen, plies);
  if (isWhite) return `${number}.`;
  return startsLine ? `${number}…` : "";
}
