/** The coach's report on a player, with the way from each of its figures back to the games. */
import { rowsOf } from "../../src/review/coach/groups.ts";
import { Coach, type PlayerReport, type ReviewedMove } from "../../src/review/index.ts";
import { sidesOf } from "../../src/review/players.ts";
import type { Color } from "../../src/rules/index.ts";
import { reviewOf } from "../game/review.ts";
import { timeSlicer } from "../parts/pacing.ts";
import type { StoredGame } from "../storage/stored-game.ts";

export type Table = keyof ReturnType<typeof rowsOf>;

export interface MarkedMove {
  readonly game: StoredGame;
  readonly move: ReviewedMove;
}

export interface Findings {
  readonly report: PlayerReport;
  /** `Example.game` is an index of this. */
  readonly games: readonly { game: StoredGame; color: Color; accuracy: number | null }[];
  /** The costliest first, each with the row that it counts in, by table. */
  readonly marked: readonly (MarkedMove & { rows: Record<Table, string | undefined> })[];
}

/** Undefined if none of the player's games is reviewed. */
export async function findingsOn(
  player: string,
  stored: readonly StoredGame[],
  signal: AbortSignal,
): Promise<Findings | undefined> {
  const coach = new Coach(player);
  const games: Findings["games"][number][] = [];
  const marked: Findings["marked"][number][] = [];
  const breathe = timeSlicer();
  for (const game of stored) {
    await breathe();
    signal.throwIfAborted();
    const review = reviewOf(game);
    if (!review || !coach.add(review, games.length)) continue;
    const sides = sidesOf(review.tags, player);
    games.push({ game, color: sides[0], accuracy: review[sides[0]].accuracy });
    for (const move of review.moves)
      if (move.judgement && sides.includes(move.color))
        marked.push({ game, move, rows: rowsOf(review, move) });
  }
  if (games.length === 0) return undefined;
  return { report: coach.report(), games, marked: marked.sort((a, b) => b.move.drop - a.move.drop) };
}
