/** Makes a game from its tokens, and checks every move, in variations too. */
import { NO_MOVE } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import { InputError, quote } from "../../errors.ts";
import { parseFen } from "../fen.ts";
import { DEEPEST_VARIATION } from "../limits.ts";
import { MoveError, parseSan } from "../notation.ts";
import { trimComment } from "./commands.ts";
import {
  isSupportedVariant,
  isVariantTag,
  newPgnGame,
  newPgnMove,
  newPgnVariation,
  type PgnGame,
  type PgnLine,
  type PgnResult,
  play,
  startFenOf,
  takeBack,
} from "./game.ts";
import type { Token } from "./scanner.ts";

const NAGS = new Map(
  Object.entries({
    1: "!",
    2: "?",
    3: "!!",
    4: "??",
    5: "!?",
    6: "?!",
    7: "□",
    10: "=",
    13: "∞",
    14: "⩲ += +/=",
    15: "⩱ =+ =/+",
    16: "± +/-",
    17: "∓ -/+",
    18: "+-",
    19: "-+",
    146: "N",
  }).flatMap(([nag, glyphs]) => glyphs.split(" ").map((glyph) => [glyph, Number(nag)] as const)),
);
const RESULTS = new Map<string, PgnResult>([
  ["1-0", "1-0"],
  ["0-1", "0-1"],
  ["1/2-1/2", "1/2-1/2"],
  ["½-½", "1/2-1/2"],
  ["*", "*"],
]);
const withHyphens = (text: string): string => text.replace(/[–—−]/g, "-");

export class GameBuilder {
  private readonly game = newPgnGame();
  private position: Position | undefined;
  private line: PgnLine = this.game;
  /** The lines that the open variations branch from. */
  private readonly outerLines: PgnLine[] = [];
  /** Where the next comment belongs. */
  private comments = this.game.comments;
  /** ChessBase puts some NAGs before the first move of a variation. */
  private readonly earlyNags: number[] = [];
  private hasResult = false;

  /** @throws InputError */
  add(token: Token, text: string, isBeforeTag: boolean): void {
    const { kind } = token;
    if (kind === "word") this.addWord(text);
    else if (kind === "tag") this.addTag(token.name, token.value.replace(/\\(["\\])/g, "$1"));
    else if (kind === "comment" || kind === "escape") this.addRemark(text, isBeforeTag || kind === "escape");
    else if (kind === "glyph") this.addGlyph(text);
    else if (kind === "(") this.openVariation();
    else if (kind === ")") this.closeVariation();
    else if (kind === "result") this.addResult(text);
    else if (kind === "open comment") throw new InputError("a comment is never closed");
    else if (kind === "bad tag")
      throw new InputError(`the tag ${quote(text)} is not of the form [Name "value"]`);
  }

  finish(): PgnGame {
    if (this.outerLines.length > 0) throw new InputError("a variation is never closed");
    this.endLine();
    if (!this.hasResult) this.game.result = RESULTS.get(this.game.tags.get("Result") ?? "") ?? "*";
    this.currentPosition();
    return this.game;
  }

  private currentPosition(): Position {
    this.position ??= parseFen(startFenOf(this.game));
    return this.position;
  }

  private addTag(name: string, value: string): void {
    if (isVariantTag(name) && !isSupportedVariant(value.trim()))
      throw new InputError(`the variant ${quote(value)} is not supported`);
    const earlier = this.game.tags.get(name);
    if (earlier !== undefined) this.game.overriddenTags.push([name, earlier]);
    this.game.tags.set(name, value);
  }

  private addRemark(text: string, isOutsideMoves: boolean): void {
    if (this.hasResult) this.game.postscript.push(text);
    else if (isOutsideMoves) this.game.preface.push(text);
    else this.comments.push(trimComment(text.slice(1, text[0] === "{" ? -1 : undefined)));
  }

  private addWord(word: string): void {
    if (word === "N") this.addGlyph(word);
    else if (word !== "e.p." && word !== "ep") this.addMove(word);
  }

  private addMove(san: string): void {
    const position = this.currentPosition();
    const isNull = san === "--" || san === "Z0" || san === "@@@@";
    if (isNull && position.inCheck) throw new MoveError(san, "illegal null", position);
    const node = newPgnMove(isNull ? NO_MOVE : parseSan(position, san));
    if (this.earlyNags.length > 0) node.nags = this.earlyNags.splice(0);
    play(position, node.move);
    this.line.moves.push(node);
    this.comments = node.comments;
  }

  /** A sign that has no number is kept as a comment. */
  private addGlyph(glyph: string): void {
    const nag = /^\$\d{1,9}$/.test(glyph) ? Number(glyph.slice(1)) : NAGS.get(withHyphens(glyph));
    if (nag === undefined) this.comments.push(glyph);
    else (this.line.moves.at(-1)?.nags ?? this.earlyNags).push(nag);
  }

  private addResult(text: string): void {
    this.hasResult = this.outerLines.length === 0;
    if (this.hasResult) this.game.result = RESULTS.get(withHyphens(text)) ?? "*";
    else this.comments.push(text);
  }

  private openVariation(): void {
    const replaced = this.line.moves.at(-1);
    if (!replaced) throw new InputError("a variation follows no move");
    if (this.outerLines.length === DEEPEST_VARIATION)
      throw new InputError(`variations are nested more than ${DEEPEST_VARIATION} deep`);
    const variation = newPgnVariation();
    replaced.variations.push(variation);
    takeBack(this.currentPosition());
    this.outerLines.push(this.line);
    this.line = variation;
    this.comments = variation.comments;
  }

  private closeVariation(): void {
    const outer = this.outerLines.pop();
    if (!outer) throw new InputError('a ")" closes no variation');
    this.endLine();
    const position = this.currentPosition();
    for (const _ of this.line.moves) takeBack(position);
    const { move, variations } = outer.moves[outer.moves.length - 1];
    play(position, move);
    this.line = outer;
    this.comments = variations[variations.length - 1].commentsAfter;
  }

  private endLine(): void {
    for (const nag of this.earlyNags.splice(0)) this.line.comments.push(`$${nag}`);
  }
}
