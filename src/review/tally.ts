/** Adds a player's moves up, over one game or many. */
import { type Judgement, moveAccuracy } from "./judgement.ts";
import type { PlayerReview, ReviewedMove } from "./types.ts";

export class Tally {
  private moves = 0;
  private sum = 0;
  private sumOfInverses = 0;
  private readonly counts: Record<Judgement, number> = { inaccuracy: 0, mistake: 0, blunder: 0 };

  constructor(private readonly name: string) {}

  add(moves: readonly Pick<ReviewedMove, "drop" | "judgement">[]): this {
    for (const { drop, judgement } of moves) {
      const accuracy = moveAccuracy(drop);
      this.moves++;
      this.sum += accuracy;
      this.sumOfInverses += 1 / Math.max(1, accuracy);
      if (judgement) this.counts[judgement]++;
    }
    return this;
  }

  summary(): PlayerReview {
    const { name, moves, counts } = this;
    // The plain mean hides one blunder among many easy moves; the harmonic mean sees little else.
    const accuracy = (this.sum / moves + moves / this.sumOfInverses) / 2;
    return {
      name,
      moves,
      accuracy: moves > 0 ? Math.round(10 * accuracy) / 10 : null,
      inaccuracies: counts.inaccuracy,
      mistakes: counts.mistake,
      blunders: counts.blunder,
    };
  }
}
