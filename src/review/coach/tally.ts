/** Adds up a share of a player's moves over many games, in a memory that does not grow with them. */
import { accuracyOf } from "../accuracy.ts";
import { toTenths } from "../judgement.ts";
import type { Example, ReportRow, ReviewedMove } from "../types.ts";

/** Enough for three weaknesses to have three each, whatever they share. */
const EXAMPLES = 9;
/** With fewer games, a row may be chance. */
export const GAMES_FOR_A_ROW = 5;

export const toHundredths = (value: number): number => Math.round(100 * value) / 100;

export class Tally {
  games = 0;
  moves = 0;
  inaccuracies = 0;
  mistakes = 0;
  blunders = 0;
  pointsLost = 0;
  /** The costliest error of each of the worst games. */
  examples: Example[] = [];
  private gamesWithMoves = 0;
  private sumOfAccuracies = 0;

  constructor(readonly name: string) {}

  /** Call once for each game. */
  add(moves: readonly ReviewedMove[], source?: Omit<Example, "move">): void {
    this.games++;
    if (moves.length === 0) return;
    this.gamesWithMoves++;
    this.moves += moves.length;
    this.sumOfAccuracies += accuracyOf(moves) ?? 0;
    const marked = moves.filter(({ judgement }) => judgement).sort((a, b) => b.drop - a.drop);
    for (const { judgement, drop } of marked) {
      this.pointsLost += drop / 100;
      if (judgement === "inaccuracy") this.inaccuracies++;
      else if (judgement === "mistake") this.mistakes++;
      else this.blunders++;
    }
    if (source && marked.length > 0)
      this.examples = [...this.examples, { ...source, move: marked[0] }]
        .sort((a, b) => b.move.drop - a.move.drop)
        .slice(0, EXAMPLES);
  }

  /** The mean of the games' accuracies. */
  get accuracy(): number | null {
    return this.gamesWithMoves > 0 ? toTenths(this.sumOfAccuracies / this.gamesWithMoves) : null;
  }

  row(): ReportRow {
    const { name, games, moves, accuracy, pointsLost } = this;
    return {
      name,
      games,
      moves,
      accuracy,
      pointsLost: toHundredths(pointsLost),
      isUncertain: games < GAMES_FOR_A_ROW,
    };
  }
}

/** A tally for each name that turns up. */
export class Tallies {
  private readonly byName = new Map<string, Tally>();

  /** Those with these names come first in `list`, in this order. */
  constructor(names: readonly string[] = []) {
    for (const name of names) this.get(name);
  }

  get(name: string): Tally {
    const tally = this.byName.get(name) ?? new Tally(name);
    this.byName.set(name, tally);
    return tally;
  }

  /** Shares one game's moves out by name. */
  add(
    moves: readonly ReviewedMove[],
    nameFor: (move: ReviewedMove) => string | undefined,
    source: Omit<Example, "move">,
  ): void {
    for (const name of new Set(moves.map(nameFor))) {
      if (name !== undefined)
        this.get(name).add(
          moves.filter((move) => nameFor(move) === name),
          source,
        );
    }
  }

  list(): Tally[] {
    return [...this.byName.values()].filter(({ games }) => games > 0);
  }
}
