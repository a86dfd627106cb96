/** A game as PGN holds it: plain data, which may be changed and written again. */
import { type Move, NO_MOVE } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import { START_FEN } from "../fen.ts";
import type { Game } from "../game.ts";

export interface PgnMove {
  /** NO_MOVE is a null move, with which annotators show a threat. */
  move: Move;
  /** Marks such as `!?` and `+-` are here too, by their numbers. */
  nags: number[];
  /** Those after the move, trimmed and without braces. Embedded commands are part of their text. */
  comments: string[];
  /** What could have been played instead of this move. */
  variations: PgnVariation[];
}

export interface PgnLine {
  /** Those before the first move. */
  comments: string[];
  /** Those before the first move, which assess the position that the line starts from. */
  nags?: number[];
  moves: PgnMove[];
}

export interface PgnVariation extends PgnLine {
  /** Those after the closing parenthesis. */
  commentsAfter: string[];
}

export type PgnResult = "1-0" | "0-1" | "1/2-1/2" | "*";

export interface PgnGame extends PgnLine {
  /** In the order of the file. */
  tags: Map<string, string>;
  /** The marker that ends the moves. If the file has none, the Result tag stands in. */
  result: PgnResult;
  /** Earlier values of tags that are given twice. */
  overriddenTags: [name: string, value: string][];
  /**
   * Tag values that must be written as they were, not escaped anew. Under a wrongly guessed code page, what looks
   * like a backslash may be half of a Japanese or Chinese character.
   */
  verbatimValues?: Map<string, string>;
  /** The `%` lines up to the result, and the comments before or among the tags, each as it was written. */
  preface: string[];
  /** The same, after the result. */
  postscript: string[];
}

export function newPgnGame(tags: Iterable<readonly [string, string]> = []): PgnGame {
  return {
    tags: new Map(tags),
    comments: [],
    moves: [],
    result: "*",
    overriddenTags: [],
    preface: [],
    postscript: [],
  };
}

export const newPgnMove = (move: Move): PgnMove => ({ move, nags: [], comments: [], variations: [] });

export function newPgnVariation(moves: readonly Move[] = []): PgnVariation {
  return { comments: [], moves: moves.map(newPgnMove), commentsAfter: [] };
}

/** Tags that decide the rules are found in any case, since missing one would misread the game. */
export const isFenTag = (name: string): boolean => /^fen$/i.test(name);
export const isVariantTag = (name: string): boolean => /^variant$/i.test(name);

function tagValue(game: PgnGame, isWanted: (name: string) => boolean): string {
  for (const [name, value] of game.tags) if (isWanted(name)) return value.trim();
  return "";
}

export const startFenOf = (game: PgnGame): string => tagValue(game, isFenTag) || START_FEN;

/** A variant's name is one of ours if it is made of these words, in any order and however they are joined. */
const CHESS960_WORDS = /960|9lx|fisc?her(?:r?andom)?|d?frc|freestyle|wildfr/;
const KNOWN_WORDS = new RegExp(
  `${CHESS960_WORDS.source}|random|double|chess|schach|ajedrez|[eé]checs|standard|std|normal|regular|classic(?:al)?|` +
    "orthodox|traditional|default|none|fide|from|custom|position|setup|odds|thematic|" +
    "bullet|lightning|blitz|rapid|correspondence|untimed",
  "g",
);
const lettersOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

export const isSupportedVariant = (name: string): boolean => lettersOf(name).replace(KNOWN_WORDS, "") === "";

/** Whether the Variant tag says so. Castling is read by the rules of Chess960 either way. */
export const isChess960 = (game: PgnGame): boolean =>
  CHESS960_WORDS.test(lettersOf(tagValue(game, isVariantTag)));

/** The moves that were played: the main line, up to a null move if it has one. */
export function mainLine(game: PgnGame): Game {
  const moves = game.moves.map(({ move }) => move);
  const pass = moves.indexOf(NO_MOVE);
  return { fen: startFenOf(game), moves: pass < 0 ? moves : moves.slice(0, pass) };
}

/** Makes a move of a PGN game, which may be a null move. */
export function play(position: Position, move: Move): void {
  if (move === NO_MOVE) position.makeNullMove();
  else position.makeMove(move);
}

export function takeBack(position: Position): void {
  if (position.state.move === NO_MOVE) position.unmakeNullMove();
  else position.unmakeMove();
}
