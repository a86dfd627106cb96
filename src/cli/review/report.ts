/** What `pincer review` says of the players: each game as soon as it is done, and at the end their totals. */
import { oneLine } from "../../../engine/errors.ts";
import { print } from "../../node/output.ts";
import type { GameReview, PlayerReview, ReviewEntry } from "../../review/index.ts";
import { Tally } from "../../review/tally.ts";

const UNKNOWN_PLAYER = "?";

/** By name, over all games. */
class Totals {
  private readonly players = new Map<string, { games: number; tally: Tally }>();

  add(review: GameReview): void {
    for (const side of ["white", "black"] as const) {
      const { name } = review[side];
      if (name === UNKNOWN_PLAYER) continue;
      const player = this.players.get(name) ?? { games: 0, tally: new Tally(name) };
      player.games++;
      player.tally.add(review.moves.filter(({ color }) => color === side));
      this.players.set(name, player);
    }
  }

  list(): (PlayerReview & { games: number })[] {
    return [...this.players.values()].map(({ games, tally }) => ({ ...tally.summary(), games }));
  }
}

const COLUMNS = ["Game", "Side ", "Accuracy", "Moves", "Inaccuracies", "Mistakes", "Blunders"];

/** The rows come one by one, so the widths are fixed and the name stands last. */
function printRow(game: string, side: string, player: PlayerReview): void {
  const { name, accuracy, moves, inaccuracies, mistakes, blunders } = player;
  const cells = [
    game,
    side,
    accuracy === null ? "-" : `${accuracy.toFixed(1)}%`,
    moves,
    inaccuracies,
    mistakes,
    blunders,
  ];
  const padded = cells.map((cell, index) => String(cell).padStart(COLUMNS[index].length));
  console.error([...padded, oneLine(name)].join("  "));
}

export class TableReport {
  private readonly totals = new Totals();
  private hasHead = false;

  add(game: number, entry: ReviewEntry): void {
    if (entry.error) return;
    if (!this.hasHead) console.error([...COLUMNS, "Player"].join("  "));
    this.hasHead = true;
    printRow(String(game), "White", entry.white);
    printRow(String(game), "Black", entry.black);
    this.totals.add(entry);
  }

  finish(): void {
    for (const player of this.totals.list()) if (player.games > 1) printRow("all", "", player);
  }
}

/** One JSON object, with a line for each game. */
export class JsonReport {
  private readonly totals = new Totals();
  private hasBegun = false;

  add(game: number, entry: ReviewEntry): void {
    const { pgn: _, error, ...facts } = entry;
    print((this.hasBegun ? "," : '{"games":[') + JSON.stringify({ game, ...facts, error: error?.message }));
    this.hasBegun = true;
    if (!entry.error) this.totals.add(entry);
  }

  finish(): void {
    print(`${this.hasBegun ? "" : '{"games":['}],"players":${JSON.stringify(this.totals.list())}}`);
  }
}
