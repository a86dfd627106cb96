/** Cuts PGN into tokens and finds where a game ends, without any knowledge of the rules. */

export type TokenKind =
  | "tag"
  | "bad tag"
  | "comment"
  | "open comment"
  | "escape"
  | "("
  | ")"
  | "number"
  | "glyph"
  | "result"
  | "word";

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** Of a tag; the value is still escaped. */
  readonly name: string;
  readonly value: string;
}

export interface ScannedGame {
  readonly tokens: Token[];
  /** Where the next game begins. */
  readonly end: number;
}

const TAG = /\[\s*([^\s"“[\]]+)\s*"([^"\\\n]*(?:\\.[^"\\\n]*){0,999})"\s*\]/y;
/** With quotes in its value that are not escaped, or with those of a word processor. */
const SLOPPY_TAG = /\[\s*([^\s"“[\]]+)\s*["“”](.*?)["“”]\s*\]/y;
const BAD_TAG = /\[ *[A-Za-z].*/y;
const REST_OF_LINE = /[^\n]*/y;
const RESULT = /1[-–—]0|0[-–—]1|1\/2[-–—]1\/2|½[-–—]½|\*/y;
const MOVE_NUMBER = /\d+(?![-–—\d])[.…]*|[.…]+/y;
/** Looser than SAN, so that a wrong move is named whole. The `+` of `+-` and `+=` is no check. */
const WORD =
  /[\w♔-♟]+(?:[-–—:×][a-hO0o]\w*){0,2}(?:[=/][a-zA-Z]|\([QRBN]\))?(?:\.p\.?)?(?:#|\+\+?(?![-–−/=]))?|--(?![-+])|@@@@/y;
const GLYPH = /\$\d+|[!?]+|[-–−+=/±∓∞⩲⩱□⨀→↑⇆∆]+/y;
const ANYTHING_ELSE = /.[^\s(){;[]*/sy;
const SPACE = /\s/;
const GAME_START = /\n\n\[\w+ "/g;

/**
 * The game that begins at `start`, with all that follows it up to the next game. Undefined if that cannot be told
 * without more text. A game begins with a tag after moves, a tag that starts over, or a move after a result.
 */
export function scanGame(text: string, start: number, isLast: boolean): ScannedGame | undefined {
  const tokens: Token[] = [];
  const tagNames = new Set<string>();
  let hasMovetext = false;
  let hasResult = false;
  let depth = 0;
  for (let end = start; ; ) {
    const next = skipSpace(text, end);
    if (next === text.length) return isLast ? { tokens, end: next } : undefined;
    const token = readToken(text, next, isLast);
    if (token.end === text.length && !isLast) return undefined;
    const { kind, name } = token;
    if (kind === "tag" || kind === "bad tag") {
      const startsOver = tagNames.has(name) && (name === "Event" || /\n[^\n]*\n/.test(text.slice(end, next)));
      if (hasMovetext || startsOver) return { tokens, end: next };
      tagNames.add(name);
    } else if (kind !== "comment" && kind !== "escape") {
      if (hasResult) return { tokens, end: next };
      hasMovetext = true;
      if (kind === "(") depth++;
      else if (kind === ")") depth--;
      else if (kind === "result") hasResult = depth <= 0;
    }
    tokens.push(token);
    end = token.end;
  }
}

function skipSpace(text: string, start: number): number {
  let index = start;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 32 && (code < 128 || !SPACE.test(text[index]))) break;
  }
  return index;
}

function newToken(kind: TokenKind, start: number, end: number, name = "", value = ""): Token {
  return { kind, start, end, name, value };
}

function match(kind: TokenKind, pattern: RegExp, text: string, start: number): Token | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? newToken(kind, start, pattern.lastIndex) : undefined;
}

function readToken(text: string, start: number, isLast: boolean): Token {
  return readKnownToken(text, start, isLast) ?? (match("word", ANYTHING_ELSE, text, start) as Token);
}

function readKnownToken(text: string, start: number, isLast: boolean): Token | undefined {
  const first = text[start];
  if (first >= "A" && first <= "z" && first !== "[") return match("word", WORD, text, start);
  switch (first) {
    case "{":
      return readComment(text, start, isLast);
    case "[":
      return readTag(TAG, text, start) ?? readTag(SLOPPY_TAG, text, start) ?? readBadTag(text, start);
    case "(":
    case ")":
      return newToken(first, start, start + 1);
    case ";":
      return match("comment", REST_OF_LINE, text, start);
    case "%":
      return start === 0 || text[start - 1] === "\n" ? match("escape", REST_OF_LINE, text, start) : undefined;
    default:
      return (
        match("result", RESULT, text, start) ??
        match("number", MOVE_NUMBER, text, start) ??
        match("word", WORD, text, start) ??
        match("glyph", GLYPH, text, start)
      );
  }
}

function readTag(pattern: RegExp, text: string, start: number): Token | undefined {
  pattern.lastIndex = start;
  const parts = pattern.exec(text);
  return parts ? newToken("tag", start, pattern.lastIndex, parts[1], parts[2]) : undefined;
}

/** Takes the rest of the line in any case, which has just been searched for the tag's end in vain. */
function readBadTag(text: string, start: number): Token | undefined {
  return match("bad tag", BAD_TAG, text, start) ?? match("word", REST_OF_LINE, text, start);
}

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
