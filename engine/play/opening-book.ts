import { type Move, NO_MOVE } from "../core/board/move.ts";
import { endsByItself, type SearchLimits } from "../drivers/limits.ts";
import { messageOf } from "../errors.ts";
import type { Files, OpenFile } from "../files/files.ts";
import { type Game, replay } from "../formats/game.ts";
import { Book } from "../formats/polyglot/book.ts";
import type { Settings } from "../settings.ts";
import type { Random } from "./random.ts";

/** Keeps the opening book open, and decides when it is asked. A bad book is reported once and put away. */
export class OpeningBook {
  private file: OpenFile | undefined;
  private book: Book | undefined;

  constructor(
    private readonly files: Files,
    private readonly notify: (message: string) => void,
  ) {}

  /** An empty path only closes the book. */
  open(path: string): void {
    this.close();
    if (path === "") return;
    try {
      this.file = this.files.open(path);
      this.book = new Book(this.file);
    } catch (error) {
      this.putAway(error);
    }
  }

  /** NO_MOVE if the search should decide. */
  choose(game: Game, limits: SearchLimits, settings: Settings, random: Random): Move {
    if (!this.book || !settings.ownBook || isAnalysis(limits, settings)) return NO_MOVE;
    try {
      return this.book.choose(replay(game), random);
    } catch (error) {
      this.putAway(error);
      return NO_MOVE;
    }
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
    this.book = undefined;
  }

  private putAway(error: unknown): void {
    this.notify(`${messageOf(error)}; playing without a book`);
    this.close();
  }
}

function isAnalysis(limits: SearchLimits, { analyseMode, multiPv }: Settings): boolean {
  const asksAboutMoves = multiPv > 1 || limits.mate !== undefined || Boolean(limits.searchmoves?.length);
  return analyseMode || asksAboutMoves || !endsByItself({ ...limits, ponder: false });
}
