import { nextInSequence, scramble } from "../core/scramble.ts";
import type { Game } from "../formats/game.ts";

/** A small seeded generator, so that every run repeats. */
export class Random {
  private state: number;

  constructor(seed: number, stream = 0) {
    this.state = scramble(scramble(seed) + stream);
  }

  int32(): number {
    this.state = nextInSequence(this.state);
    return scramble(this.state);
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return (this.int32() >>> 0) / 2 ** 32;
  }

  /** Uniform in 0 … limit − 1. */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}

/** The lots for one move. With a seed they depend on the game alone, and not on what was asked before. */
export function randomFor({ fen, moves }: Game, seed: number): Random {
  if (seed === 0) return new Random(Math.random() * 2 ** 32);
  const [placement] = fen.trim().split(/\s/);
  const history = [...Array.from(placement, (letter) => letter.charCodeAt(0)), ...moves];
  return new Random(
    seed,
    history.reduce((hash, number) => scramble(hash + number)),
  );
}
