/** Makes a game from its tokens, and checks every move, in variations too. */
import { fromOf, type Move, NO_MOVE } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import { BISHOP, typeOf } from "../../core/board/types.ts";
import { InputError, quote } from "../../errors.ts";
import { parseFen } from "../fen.ts";
import { DEEPEST_VARIATION } from "../limits.ts";
import { MoveError, parseSan } from "../notation.ts";
import { ignoresCase } from "../san-spelling.ts";
import { trimComment } from "./commands.ts";
import {
  isSupportedVariant,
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
import { isRedundant, nagOf } from "./glyphs.ts";
import { Numbering } from "./numbering.ts";
import { isForfeit, resultMarked, resultTold } from "./results.ts";
import type { Token } from "./tokens.ts";

const NULL_MOVES = ["--", "Z0", "@@@@"];

/** Where a token stands in its game. */
export type Place = "before a tag" | "among the moves" | "last of the moves";

export class GameBuilder {
  private readonly game = newPgnGame();
  private position: Position | undefined;
  private line: PgnLine = this.game;
  /** The lines that the open variations branch from, each with the place of its next comment. */
  private readonly outerLines: { line: PgnLine; comments: string[] }[] = [];
  /** Where the next comment belongs. */
  private comments = this.game.comments;
  /** Those between a move's number and the move. */
  private readonly earlyNags: number[] = [];
  private readonly numbering = new Numbering(() => this.game.tags.has("FEN"));
  /** Whether the last piece that was named had a small letter, or a square a capital. */
  private isCaseless = false;
  private hasResult = false;
  private resultInWords: PgnResult | undefined;

  /** @throws InputError */
  add(token: Token, text: string, place: Place): void {
    const { kind } = token;
    if (place === "last of the moves" && this.isForfeitMarker(text)) this.resultInWords = resultTold(text);
    else if (kind === "word") this.addWord(text);
    else if (kind === "number") this.numbering.add(token, text);
    else if (kind === "tag") this.addTag(token.name, token.value);
    else if (kind === "comment") this.addRemark(text, place === "before a tag");
    else if (kind === "escape") this.addRemark(text, true);
    else if (kind === "glyph") this.addGlyph(text);
    else if (kind === "aside") this.addAside(text);
    else if (kind === "(") this.openVariation();
    else if (kind === ")") this.closeVariation();
    else if (kind === "result") this.addResult(text);
    else if (kind === "ending") this.addEnding(text);
    else if (kind === "afterword") this.addAfterword(trimComment(text.replaceAll("}", "")));
    else if (kind === "open comment") throw new InputError("a comment is never closed");
    else if (kind === "bad tag")
      throw new InputError(`the tag ${quote(text)} is not of the form [Name "value"]`);
  }

  finish(): PgnGame {
    const { game } = this;
    if (this.outerLines.length > 0) throw new InputError("a variation is never closed");
    this.endLine();
    if (!this.hasResult) {
      const tagged = resultTold(game.tags.get("Result") ?? "") ?? "*";
      game.result = tagged === "*" ? (this.resultInWords ?? tagged) : tagged;
    }
    this.currentPosition();
    return game;
  }

  private currentPosition(): Position {
    this.position ??= parseFen(startFenOf(this.game));
    return this.position;
  }

  private addTag(name: string, written: string): void {
    const value = written.replace(/\\(["\\])/g, "$1");
    if (/\P{ASCII}\\/u.test(written) && !written.includes('"')) {
      this.game.verbatimValues ??= new Map();
      this.game.verbatimValues.set(value, written);
    }
    if (name === "Variant" && !isSupportedVariant(value))
      throw new InputError(`the variant ${quote(value)} is not supported`);
    const earlier = this.game.tags.get(name);
    if (earlier !== undefined) this.game.overriddenTags.push([name, earlier]);
    this.game.tags.set(name, name === "Result" ? (resultMarked(value.trim()) ?? value) : value);
  }

  private addRemark(text: string, isOutsideMoves: boolean): void {
    if (this.hasResult) this.game.postscript.push(text);
    else if (isOutsideMoves) this.game.preface.push(text);
    else this.comments.push(trimComment(text.slice(1, text[0] === "{" ? -1 : undefined)));
  }

  private addAfterword(text: string): void {
    if (/[\p{L}\d]/u.test(text) && resultMarked(text) !== this.game.result)
      this.game.postscript.push(`{${text}}`);
  }

  /** `0-0` or `+/-` in place of the result: where the Result tag agrees, or where there is nothing else. */
  private isForfeitMarker(text: string): boolean {
    if (!isForfeit(text) || this.numbering.isPending) return false;
    const { tags, moves } = this.game;
    const tagged = tags.get("Result")?.trim() ?? "";
    return (isForfeit(tagged) && tagged[0] === text[0]) || (moves.length === 0 && !tags.has("FEN"));
  }

  private addWord(word: string): void {
    if (word === "N" || word === "TN") this.addGlyph(word);
    else if (!/^(?:ep|ch|check)[+#]*$/.test(word)) this.addMove(word);
  }

  private addMove(san: string): void {
    const position = this.currentPosition();
    this.numbering.check(position, san, () => this.fitsPreviousTurn(san));
    const node = newPgnMove(this.readMove(position, san));
    if (this.earlyNags.length > 0) node.nags = this.earlyNags.splice(0);
    play(position, node.move);
    this.line.moves.push(node);
    this.comments = node.comments;
  }

  private readMove(position: Position, san: string): Move {
    if (NULL_MOVES.includes(san)) {
      if (position.inCheck) throw new MoveError(san, "illegal null", position);
      return NO_MOVE;
    }
    const move = parseSan(position, san, this.isCaseless);
    const isBishop = san[0] === "b" && typeOf(position.pieceAt(fromOf(move))) === BISHOP && !/^b\d/.test(san);
    if (isBishop || ignoresCase(san)) this.isCaseless = true;
    else if ("NBRQK".includes(san[0])) this.isCaseless = false;
    return move;
  }

  /** Only the first move of a variation may be meant for another turn than it stands at. */
  private fitsPreviousTurn(san: string): boolean {
    const position = this.currentPosition();
    if (this.line.moves.length > 0 || position.ply === 0) return false;
    const previous = position.state.move;
    takeBack(position);
    try {
      parseSan(position, san);
      return true;
    } catch {
      return false;
    } finally {
      play(position, previous);
    }
  }

  /** A sign that has no number is kept as a comment. */
  private addGlyph(glyph: string): void {
    const { line } = this;
    const nag = nagOf(glyph);
    const last = line.moves.at(-1);
    if (nag === undefined) {
      if (!isRedundant(glyph)) this.comments.push(glyph);
    } else if (this.numbering.isPending) {
      this.earlyNags.push(nag);
    } else if (last) {
      last.nags.push(nag);
    } else {
      line.nags ??= [];
      line.nags.push(nag);
    }
  }

  /** `(=)` is the offer of a draw on a score sheet, and no assessment. */
  private addAside(text: string): void {
    const inner = text.slice(1, -1).trim();
    if (inner !== "=" && nagOf(inner) !== undefined) this.addGlyph(inner);
    else if (text[0] === "[" || !isRedundant(inner)) this.comments.push(text);
  }

  private addResult(text: string): void {
    this.hasResult = this.outerLines.length === 0;
    if (this.hasResult) this.game.result = resultTold(text) ?? "*";
    else this.comments.push(text);
  }

  private addEnding(text: string): void {
    if (this.outerLines.length === 0) this.resultInWords = resultTold(text);
    if (!/^(?:check)?mate$/i.test(text)) this.comments.push(text);
  }

  private openVariation(): void {
    const replaced = this.line.moves.at(-1);
    if (!replaced) throw new InputError("a variation follows no move");
    if (this.outerLines.length === DEEPEST_VARIATION)
      throw new InputError(`variations are nested more than ${DEEPEST_VARIATION} deep`);
    this.keepEarlyNags();
    const variation = newPgnVariation();
    replaced.variations.push(variation);
    takeBack(this.currentPosition());
    this.outerLines.push({ line: this.line, comments: this.comments });
    this.numbering.openLine();
    this.line = variation;
    this.comments = variation.comments;
  }

  private closeVariation(): void {
    const outer = this.outerLines.pop();
    if (!outer) throw new InputError('a ")" closes no variation');
    this.endLine();
    const { line } = this;
    const position = this.currentPosition();
    for (const _ of line.moves) takeBack(position);
    const { move, nags, variations } = outer.line.moves[outer.line.moves.length - 1];
    play(position, move);
    this.line = outer.line;
    this.comments = line.moves.length > 0 ? variations[variations.length - 1].commentsAfter : outer.comments;
    if (line.moves.length > 0) return;
    // Without a move it is no variation, but a remark.
    variations.pop();
    for (const nag of line.nags ?? []) nags.push(nag);
    for (const comment of line.comments) this.comments.push(comment);
  }

  private endLine(): void {
    this.numbering.closeLine();
    this.keepEarlyNags();
  }

  /** Where no move follows them after all. */
  private keepEarlyNags(): void {
    for (const nag of this.earlyNags.splice(0)) this.comments.push(`$${nag}`);
  }
}
