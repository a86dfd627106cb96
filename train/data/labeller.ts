import type { Game } from "../../engine/formats/game.ts";

export interface Label {
  /** In UCI coordinates. */
  readonly move: string;
  /** Centipawns for the side to move; ±Infinity for a mate. */
  readonly score: number;
}

export type LabelLimit = { readonly depth: number } | { readonly nodes: number };

/** An engine that plays and scores the training games. A call rejects if the engine has died. */
export interface Labeller {
  readonly name: string;
  label(game: Game, limit: LabelLimit): Promise<Label>;
  close(): void;
}
