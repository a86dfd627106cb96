/** Reads the main lines of a PGN file. Variations and annotations are passed over. */

import type { Move } from "../core/board/move.ts";
import type { Position } from "../core/board/position.ts";
import { InputError, quote } from "../errors.ts";
import { LineError } from "./decode.ts";
import { parseFen, START_FEN } from "./fen.ts";
import type { Game } from "./game.ts";
import { parseSan } from "./notation.ts";

export interface PgnGame extends Game {
  readonly tags: ReadonlyMap<string, string>;
  /** The comment after each move, by its index. */
  readonly comments: ReadonlyMap<number, string>;
}

const TOKEN = /\{[^}]*\}?|;.*|^%.*|\[\s*(\w+)\s*["“](.*?)["”]\s*\]|[()]|\d+\s*\.+|\$\d+|[^\s(){;$]+|\S/gm;
const RESULT = /^(1[-–]0|0[-–]1|1\/2[-–]1\/2|½[-–]½|\*)$/;
/** Comments, move numbers and marks that stand alone. */
const NOT_A_MOVE = /^([;%]|\$\d|\d+\s*\.*$|[.…]+$|[!?+\-=/±∓∞]+$|e\.p\.$)/;
/** Annotators pass a move to show a threat. What follows is not part of a game. */
const NULL_MOVE = /^(--|Z0)$/;

/** @throws LineError at the first thing that is not PGN or not a legal move. */
export function parsePgn(text: string): PgnGame[] {
  const reader = new GameReader();
  let offset = 0;
  try {
    for (const match of text.matchAll(TOKEN)) {
      offset = match.index;
      reader.read(match[0], match[1], match[2]);
    }
    reader.endGame();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new LineError(text.slice(0, offset).split("\n").length, error.message);
  }
  return reader.games;
}

class GameReader {
  readonly games: PgnGame[] = [];
  private tags = new Map<string, string>();
  private moves: Move[] = [];
  private comments = new Map<number, string>();
  private position: Position | undefined;
  private openVariations = 0;
  private hasPassed = false;

  read(token: string, tagName?: string, tagValue = ""): void {
    if (token.startsWith("{") && !token.endsWith("}")) throw new InputError("a comment is never closed");
    if (tagName) this.readTag(tagName, tagValue.replace(/\\(.)/g, "$1"));
    else if (token.startsWith("{")) this.readComment(token.slice(1, -1));
    else if (token === "(") this.openVariations++;
    else if (token === ")") this.closeVariation();
    else if (this.openVariations > 0 || (NOT_A_MOVE.test(token) && !NULL_MOVE.test(token))) return;
    else if (RESULT.test(token)) this.endGame();
    else this.readMove(token);
  }

  endGame(): void {
    if (this.openVariations > 0) throw new InputError("a variation is never closed");
    if (this.tags.size > 0 || this.moves.length > 0) {
      const { tags, moves, comments } = this;
      this.games.push({ tags, fen: tags.get("FEN") ?? START_FEN, moves, comments });
    }
    this.tags = new Map();
    this.moves = [];
    this.comments = new Map();
    this.position = undefined;
    this.hasPassed = false;
  }

  private readTag(name: string, value: string): void {
    if (this.moves.length > 0 || this.tags.has(name)) this.endGame();
    if (name === "FEN") this.position = parseFen(value);
    this.tags.set(name, value);
  }

  private readComment(text: string): void {
    if (this.openVariations === 0) this.comments.set(this.moves.length - 1, text);
  }

  private closeVariation(): void {
    if (this.openVariations === 0) throw new InputError('a ")" closes no variation');
    this.openVariations--;
  }

  private readMove(token: string): void {
    if (token.startsWith("["))
      throw new InputError(`the tag ${quote(token)} is not of the form [Name "value"]`);
    this.hasPassed ||= NULL_MOVE.test(token);
    if (this.hasPassed) return;
    this.position ??= parseFen(START_FEN);
    const move = parseSan(this.position, token);
    this.position.makeMove(move);
    this.moves.push(move);
  }
}
