/** What `pincer review` says of the players: each game as soon as it is done, and at the end their totals. */
import { oneLine } from "../../../engine/errors.ts";
import { print } from "../../node/output.ts";
import { accuracyText } from "../../review/coach/report-text.ts";
import { Tallies } from "../../review/coach/tally.ts";
import { COLORS } from "../../review/game-facts.ts";
import {
  formatReport,
  type GameReview,
  type PlayerReport,
  type PlayerReview,
  type ReviewEntry,
} from "../../review/index.ts";

export interface Report {
  /** `file` is named if there are several. */
  add(game: number, entry: ReviewEntry, file?: string): void;
  finish(report?: PlayerReport): void;
}

/** By name, over all games. */
class Totals {
  private readonly players = new Tallies();

  add(review: GameReview): void {
    for (const side of COLORS) {
      const { name } = review[side];
      if (name !== "?") this.players.get(name).add(review.moves.filter(({ color }) => color === side));
    }
  }

  list(): (PlayerReview & { games: number })[] {
    return this.players.list().map(({ name, moves, accuracy, inaccuracies, mistakes, blunders, games }) => ({
      name,
      moves,
      accuracy,
      inaccuracies,
      mistakes,
      blunders,
      games,
    }));
  }
}

const COLUMNS = ["Game", "Side ", "Accuracy", "Moves", "Inaccuracies", "Mistakes", "Blunders"];

/** The rows come one by one, so the widths are fixed and the name stands last. */
function printRow(game: string, side: string, player: PlayerReview): void {
  const { name, accuracy, moves, inaccuracies, mistakes, blunders } = player;
  const cells = [game, side, accuracyText(accuracy), moves, inaccuracies, mistakes, blunders];
  const padded = cells.map((cell, index) => String(cell).padStart(COLUMNS[index].length));
  console.error([...padded, oneLine(name)].join("  "));
}

export class TableReport implements Report {
  private readonly totals = new Totals();
  private hasHead = false;

  /** `printReport` gets the report on one player, which takes the place of the totals. */
  constructor(private readonly printReport: (text: string) => void) {}

  add(game: number, entry: ReviewEntry): void {
    if (entry.error) return;
    if (!this.hasHead) console.error([...COLUMNS, "Player"].join("  "));
    this.hasHead = true;
    printRow(String(game), "White", entry.white);
    printRow(String(game), "Black", entry.black);
    this.totals.add(entry);
  }

  finish(report?: PlayerReport): void {
    if (report) {
      console.error("");
      this.printReport(formatReport(report).trimEnd());
    } else for (const player of this.totals.list()) if (player.games > 1) printRow("all", "", player);
  }
}

/** One JSON object, with a line for each game. */
export class JsonReport implements Report {
  private readonly totals = new Totals();
  private hasBegun = false;

  add(game: number, entry: ReviewEntry, file?: string): void {
    const { pgn: _, error, ...facts } = entry;
    print(
      (this.hasBegun ? "," : '{"games":[') + JSON.stringify({ game, file, ...facts, error: error?.message }),
    );
    this.hasBegun = true;
    if (!entry.error) this.totals.add(entry);
  }

  finish(report?: PlayerReport): void {
    const rest = JSON.stringify({ players: this.totals.list(), report });
    print(`${this.hasBegun ? "" : '{"games":['}],${rest.slice(1)}`);
  }
}
