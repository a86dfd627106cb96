/** Holds the move numbers against the moves. Where they differ, a move is missing or a variation is misplaced. */
import type { Position } from "../../core/board/position.ts";
import { WHITE } from "../../core/board/types.ts";
import { InputError, quote } from "../../errors.ts";
import { turnName } from "../notation.ts";
import type { Token } from "./tokens.ts";

export class NumberError extends InputError {
  constructor(
    readonly token: Token,
    written: string,
    position: Position,
  ) {
    super(`the number of ${quote(written)} contradicts its place, which is ${turnName(position)}`);
  }
}

export class Numbering {
  /** What stands before the next move. */
  private token: Token | undefined;
  private written = "";
  /** Games from a FEN are often numbered from another move than it says. */
  private offset = 0;
  /** For each open line, a wrong number. It was a slip of the pen if the next one is right. */
  private readonly doubts: (NumberError | undefined)[] = [undefined];

  constructor(private mayStartAnywhere: () => boolean) {}

  get isPending(): boolean {
    return this.token !== undefined;
  }

  /** The dots may come apart from their number, as in `1. ... e5`. */
  add(token: Token, text: string): void {
    this.written = this.token && !/^\d/.test(text) ? this.written + text : text;
    this.token = token;
  }

  /** @param fitsWhite whether the move would also be legal in place of the one before it. */
  check(position: Position, san: string, fitsWhite: () => boolean): void {
    const { token, written } = this;
    if (!token) return;
    this.token = undefined;
    const error = (): NumberError => new NumberError(token, `${written} ${san}`, position);
    const isWhite = position.sideToMove === WHITE;
    const saysBlack = written.includes("...") || written.includes("…");
    if (isWhite ? saysBlack : !written.includes("..") && !saysBlack && fitsWhite()) throw error();

    const offset = Number.parseInt(written, 10) - position.fullmoveNumber;
    if (Number.isNaN(offset)) return;
    const line = this.doubts.length - 1;
    if (this.mayStartAnywhere()) {
      this.offset = offset;
      if (isWhite) this.mayStartAnywhere = () => false;
    }
    if (offset !== this.offset && this.doubts[line]) throw this.doubts[line];
    this.doubts[line] = offset === this.offset ? undefined : error();
  }

  openLine(): void {
    this.token = undefined;
    this.doubts.push(undefined);
  }

  closeLine(): void {
    this.token = undefined;
    const doubt = this.doubts.pop();
    if (doubt) throw doubt;
  }
}
