/** Gathers one player's reviewed games into a report. */
import { wrongType } from "../../rules/arguments.ts";
import { COLOR_NAMES, titleOf } from "../game-facts.ts";
import { PlayerCounts, sidesOf } from "../players.ts";
import type { GameReview, KindRow, PlayerReport, ReportRow } from "../types.ts";
import { counted } from "../wording.ts";
import {
  CLOCK_BANDS,
  clockBandOf,
  isTimeTrouble,
  KIND_NAMES,
  kindNameOf,
  openingRowOf,
  PHASE_NAMES,
} from "./groups.ts";
import { Tallies, Tally, toHundredths } from "./tally.ts";
import { findWeaknesses } from "./weaknesses.ts";

const GAMES_FOR_A_REPORT = 10;

export class Coach {
  readonly #player: string;
  readonly #others = new PlayerCounts();
  readonly #total = new Tally("All");
  readonly #colors = new Tallies(Object.values(COLOR_NAMES));
  readonly #phases = new Tallies(Object.values(PHASE_NAMES));
  readonly #openings = new Tallies();
  readonly #clocks = new Tallies(CLOCK_BANDS.map(({ name }) => name));
  readonly #kinds = new Tallies();
  #spelling: string | undefined;
  #added = 0;
  #gamesWithClocks = 0;
  #gamesWithRating = 0;

  /** The name may be in any letter case. */
  constructor(player: string) {
    if (typeof player !== "string") wrongType("the player", "a name", player);
    this.#player = player;
  }

  /** Returns whether the player is in the game. Its `number` comes back in the examples. */
  add(review: GameReview, number = this.#added + 1): boolean {
    if (!Array.isArray(review?.moves)) wrongType("the review", "a game of reviewPgn", review);
    this.#added++;
    const sides = sidesOf(review.tags, this.#player);
    if (this.#spelling === undefined) this.#others.add(review.tags);

    for (const color of sides) {
      const { name, rating } = review[color];
      const source = { game: number, title: titleOf(review.tags), ...(rating !== undefined && { rating }) };
      const moves = review.moves.filter((move) => move.color === color);
      this.#spelling ??= name;
      if (moves.length === 0) continue;
      this.#total.add(moves);
      this.#colors.get(COLOR_NAMES[color]).add(moves, source);
      this.#openings.get(openingRowOf(review, color)).add(moves, source);
      this.#phases.add(moves, ({ phase }) => PHASE_NAMES[phase], source);
      this.#clocks.add(moves, clockBandOf, source);
      this.#kinds.add(moves, kindNameOf, source);
      if (moves.some(({ clock }) => clock !== undefined)) this.#gamesWithClocks++;
      if (rating !== undefined) this.#gamesWithRating++;
    }
    return sides.length > 0;
  }

  /** @throws InputError, with the commonest names, if the player was in none of the games. */
  report(): PlayerReport {
    if (this.#spelling === undefined) throw this.#others.refusal(this.#player);
    const rows = (tallies: Tallies): ReportRow[] => tallies.list().map((tally) => tally.row());
    return {
      player: this.#spelling,
      overall: this.#total.row(),
      byColor: rows(this.#colors),
      byPhase: rows(this.#phases),
      byOpening: rows(this.#openings).sort((a, b) => b.games - a.games || b.pointsLost - a.pointsLost),
      byClock: rows(this.#clocks),
      byKind: this.#kindRows(),
      weaknesses: findWeaknesses(this.#total, this.#kinds.list(), [
        { tallies: this.#colors.list(), describe: (name) => `Playing ${name}` },
        { tallies: this.#phases.list(), describe: (name) => `The ${name.toLowerCase()}` },
        { tallies: this.#openings.list(), describe: (name) => name },
        {
          tallies: this.#clocks.list(),
          describe: (name) => (isTimeTrouble(name) ? `${name} on the clock` : undefined),
        },
      ]),
      notes: this.#notes(),
    };
  }

  #kindRows(): KindRow[] {
    return Object.entries(KIND_NAMES)
      .map(([kind, name]) => {
        const { moves, pointsLost } = this.#kinds.get(name);
        return { kind: kind as KindRow["kind"], name, count: moves, pointsLost: toHundredths(pointsLost) };
      })
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.pointsLost - a.pointsLost);
  }

  #notes(): string[] {
    const { games, mistakes, blunders } = this.#total;
    if (games === 0) return ["None of the games has a move of this player."];
    const notes: string[] = [];
    if (games < GAMES_FOR_A_REPORT)
      notes.push(`Too few games to tell habits from chance: that takes ${GAMES_FOR_A_REPORT} or more.`);
    if (mistakes + blunders === 0) notes.push("There is no mistake and no blunder in these games.");
    if (this.#gamesWithClocks === 0) notes.push("The games have no clocks, so time trouble cannot be seen.");
    else if (this.#gamesWithClocks < games)
      notes.push(`There are clocks in only ${this.#gamesWithClocks} of the ${counted(games, "game")}.`);
    if (this.#gamesWithRating === 0)
      notes.push(
        "The games give no rating. With one, each error would say how hard the better move was to find.",
      );
    return notes;
  }
}
