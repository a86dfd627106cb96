import type { Game } from "../../../engine/formats/game.ts";

export interface ScoredMove {
  /** In UCI coordinates. */
  readonly move: string;
  /** In the search's units, for the side to move; ±Infinity for a mate. */
  readonly score: number;
}

export type MoveLimit = { readonly depth: number } | { readonly nodes: number };

/** An engine that plays and scores the training games. A call rejects if the engine has died. */
export interface Player {
  readonly name: string;
  search(game: Game, limit: MoveLimit): Promise<ScoredMove>;
  close(): void;
}

export const describePlayer = ({ name }: Player, limit: MoveLimit): string =>
  `${name}, ${Object.entries(limit).flat().join(" ")}`;
