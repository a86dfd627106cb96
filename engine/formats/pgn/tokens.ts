/** The tokens of PGN, as the standard has them and as people type them. */
import { ENDING, RESULT } from "./results.ts";
import { readTag } from "./tags.ts";
import { ANY_MOVE, MOVE } from "./titles.ts";

export type TokenKind =
  | "tag"
  | "bad tag"
  | "comment"
  | "open comment"
  /** A `%` line. */
  | "escape"
  | "("
  | ")"
  | "number"
  | "glyph"
  | "result"
  /** Words such as "White resigns". */
  | "ending"
  /** A remark in parentheses that holds no move, or one in brackets. */
  | "aside"
  /** Text after the result, on its line. */
  | "afterword"
  /** Text that belongs to no game. */
  | "title"
  | "word";

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** Of a tag; the value is still escaped. */
  readonly name: string;
  readonly value: string;
}

/** What the tokens so far say about the next. */
export interface Context {
  /** No more text will come. */
  readonly isLast: boolean;
  /** The moves have begun, and no result has come. */
  readonly isAmongMoves: boolean;
  /** Whether `2)` is a move number, and not the end of a variation. */
  readonly allowsBracketedNumber: boolean;
}

const REST_OF_LINE = /[^\n]*/y;
const BAD_TAG = /\[ *[A-Za-z].*/y;
/** What a forum wraps a game in. */
const FORUM_MARKUP = /\[\/?pgn\d?\]/iy;
const LINE_IN_BRACKETS = /(?<=\n)\[ *[A-Z][^\n]{0,999}\] *$/my;
const IN_BRACKETS = /\[[^[\]"{}\n]{0,999}\]/y;
/** A number with a dot begins a variation, even if its move cannot be read. */
const IN_PARENTHESES = /\((?! *(?:\d+(?:\.(?!\d)|…|\) ?\p{L}[^ ]*\d.{0,99}\))|--|@@))[^(){};$\n]{0,99}\)/uy;
const RESULT_MARKER = new RegExp(RESULT, "y");
const ENDING_WORDS = new RegExp(String.raw`(?:${ENDING})\b`, "iy");
/** Tried first, for speed. */
const PLAIN_NUMBER = /[1-9]\d*\.+(?= )/y;
const BRACKETED_NUMBER = new RegExp(String.raw`\d+\.?\)(?=[\s.…]{0,9}${MOVE})`, "uy");
const MOVE_NUMBER = /[1-9]\d*(?::| ?[-–](?= ?[A-Za-z]))|\d+(?![-‐-―−\d])[.…]*|[.…]+/y;
const SPACED_CASTLING = /([O0o]) [-–] \1(?: [-–] \1)?/y;
/** A time, an engine's score, or a forfeit written with a colon. */
const FIGURE = /0 ?: ?0(?!\d)|[-+] ?: ?[-+]|\d+(?::\d\d){1,2}|[-−+]\d+[.,]\d+(?:\/\d+)?/y;
const EN_PASSANT = /[ei]\. ?p\b\.?/y;
/** Looser than SAN, so that a wrong move is named whole. */
const WORD = new RegExp(
  [
    // Copied from a page, a move may run into the next number.
    String.raw`(?:[KQRBN]?[a-h]?x?[a-h][1-8](?=\d+\.)`,
    String.raw`|(?:[♔-♟][\ufe0e\ufe0f]? ?|[\wасехОо])+(?:(?:[-‐-―−:×]| [x×] )[a-hA-HO0oасеОо]\w*){0,2}:?)`,
    String.raw`(?:[=/]?[♔-♟]|[=/][a-zA-Z]|\([QRBN]\)|(?<=[18]) ?= ?[QRBN]\b(?! x ))?(?:\.p\.?)?`,
    // The `+` of `+-` and `+=` is no check.
    String.raw`(?:[#†‡]|\+\+?(?![-–−/=]))?|--(?![-+])|@@@@`,
  ].join(""),
  "y",
);
/** A figurine that a font or a conversion has spoilt. Without it, the rest would pass for a pawn's move. */
const SPOILT_MOVE = /(?<![^\s.(])(?![⌓≤≥])[?\P{ASCII}]{1,3}[a-h]?x?[a-h][1-8]/uy;
const GLYPH = /\$\d+|[!?‼⁇⁈⁉！？]+\ufe0f?|#+|[-‐-―−+=/±∓∞⩲⩱~<>]+|(?:[^\p{ASCII}\p{L}]|[Δµ])\ufe0f?/uy;
const ANYTHING_ELSE = /.[^\s(){;[]*/sy;

export function newToken(kind: TokenKind, start: number, end: number, name = "", value = ""): Token {
  return { kind, start, end, name, value };
}

function match(kind: TokenKind, pattern: RegExp, text: string, start: number): Token | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? newToken(kind, start, pattern.lastIndex) : undefined;
}

export function readToken(text: string, start: number, context: Context): Token {
  return readKnownToken(text, start, context) ?? (match("word", ANYTHING_ELSE, text, start) as Token);
}

function readKnownToken(text: string, start: number, context: Context): Token | undefined {
  const first = text[start];
  if (first >= "A" && first <= "z" && first !== "[") return readWord(text, start);
  switch (first) {
    case "{":
      return readComment(text, start, context.isLast);
    case "[":
      return readBrackets(text, start, context.isAmongMoves);
    case "(":
      return readAside(text, start) ?? newToken(first, start, start + 1);
    case ")":
      return newToken(first, start, start + 1);
    case ";":
      return match("comment", REST_OF_LINE, text, start);
    case "%":
      return !context.isAmongMoves || text[start - 1] === "\n"
        ? match("escape", REST_OF_LINE, text, start)
        : undefined;
    default:
      return (
        match("number", PLAIN_NUMBER, text, start) ??
        match("result", RESULT_MARKER, text, start) ??
        match("glyph", FIGURE, text, start) ??
        match("word", SPACED_CASTLING, text, start) ??
        (context.allowsBracketedNumber ? match("number", BRACKETED_NUMBER, text, start) : undefined) ??
        match("number", MOVE_NUMBER, text, start) ??
        match("word", WORD, text, start) ??
        match("word", SPOILT_MOVE, text, start) ??
        match("glyph", GLYPH, text, start)
      );
  }
}

function readWord(text: string, start: number): Token | undefined {
  const word = match("word", WORD, text, start);
  // Most words end in a rank, and are plainly moves.
  if (word && text[word.end - 1] >= "2" && text[word.end - 1] <= "8") return word;
  return (
    match("result", RESULT_MARKER, text, start) ??
    match("ending", ENDING_WORDS, text, start) ??
    match("glyph", EN_PASSANT, text, start) ??
    match("word", SPACED_CASTLING, text, start) ??
    word
  );
}

function readAside(text: string, start: number): Token | undefined {
  const aside = match("aside", IN_PARENTHESES, text, start);
  const inner = aside ? text.slice(start + 1, aside.end - 1).trim() : "";
  if (ANY_MOVE.test(inner) && !/^\d+(?::\d\d)+$/.test(inner)) return undefined;
  return aside;
}

function readBrackets(text: string, start: number, isAmongMoves: boolean): Token | undefined {
  const tag = readTag(
    text,
    start,
    !isAmongMoves || match("tag", LINE_IN_BRACKETS, text, start) !== undefined,
  );
  if (tag) return newToken("tag", start, tag.end, tag.name, tag.value);
  return (
    match("title", FORUM_MARKUP, text, start) ??
    match(isAmongMoves ? "aside" : "title", IN_BRACKETS, text, start) ??
    // These take the rest of the line, which has just been searched for the tag's end in vain.
    match("bad tag", BAD_TAG, text, start) ??
    match("word", REST_OF_LINE, text, start)
  );
}

const GAME_START = /\n\n\[\w+ "/g;
/** How far a comment is followed into what looks like another game, before it counts as never closed. */
const LONGEST_QUOTED_GAME = 1 << 14;

/**
 * A game that was cut off within a comment must not swallow the games after it. Such a comment runs into tags, and
 * then meets another "{", or no "}" for long.
 */
function readComment(text: string, start: number, isLast: boolean): Token {
  const end = text.indexOf("}", start) + 1;
  const body = text.slice(start, end || text.length);
  GAME_START.lastIndex = 0;
  const nextGame = GAME_START.exec(body)?.index;
  if (nextGame !== undefined) {
    const isOpen =
      (end === 0 && isLast) || body.length - nextGame > LONGEST_QUOTED_GAME || body.includes("{", nextGame);
    if (isOpen) return newToken("open comment", start, start + nextGame);
  }
  return newToken(end === 0 ? "open comment" : "comment", start, start + body.length);
}
