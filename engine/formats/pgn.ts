import type { Game } from "./game.ts";
import { mainLine } from "./pgn/game.ts";
import { readPgn } from "./pgn/reader.ts";

export interface PgnGame extends Game {
  readonly tags: ReadonlyMap<string, string>;
  /** The comment after each move, by its index. */
  readonly comments: ReadonlyMap<number, string>;
}

/** @throws LineError at the first game that cannot be read. */
export function parsePgn(text: string): PgnGame[] {
  return Array.from(readPgn(text), ({ game, error }) => {
    if (error) throw error;
    const comments = new Map(game.moves.map((node, ply) => [ply, node.comments.join(" ")]));
    return { ...mainLine(game), tags: game.tags, comments };
  });
}
