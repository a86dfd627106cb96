/** Cuts PGN into games and their tokens, without any knowledge of the rules. */
import { resultMarked } from "./results.ts";
import { endOfTitle, RULE_SIGN } from "./titles.ts";
import { newToken, readToken, type Token } from "./tokens.ts";

export interface ScannedGame {
  readonly tokens: Token[];
  /** Where the next game begins. */
  readonly end: number;
}

/** Invisible characters come along when a game is copied from a page. */
const SPACE = /[\s\p{Cf}]/u;
const EMPTY_LINE = /\n[^\n]*\n/;
const FIRST_NUMBER = /1(?:\.|\.?\))(?! ?[.…])/y;

/** What has been seen of one game. */
class Scan {
  readonly tokens: Token[] = [];
  private readonly tagNames = new Set<string>();
  private resultTag = "";
  private hasMovetext = false;
  private hasResult = false;
  private hasBracketedNumbers = false;
  private words = 0;
  private depth = 0;
  /** Of the last token that is part of the game. */
  private end: number;

  constructor(
    private readonly text: string,
    start: number,
    readonly isLast: boolean,
  ) {
    this.end = start;
  }

  get isAmongMoves(): boolean {
    return this.hasMovetext && !this.hasResult;
  }

  get allowsBracketedNumber(): boolean {
    return this.depth <= 0 || this.hasBracketedNumbers;
  }

  tokenAt(start: number): Token {
    const token = this.taggedResultAt(start) ?? this.titleAt(start) ?? readToken(this.text, start, this);
    const trailsResult = this.hasResult && !this.text.slice(this.end, start).includes("\n");
    const isAfterword =
      trailsResult && (token.kind === "result" || (token.kind === "title" && this.text[start] !== "["));
    return isAfterword ? newToken("afterword", start, token.end) : token;
  }

  /** A game without moves may repeat its Result tag, however that spells a forfeit: `0F-0F`, `--`. */
  private taggedResultAt(start: number): Token | undefined {
    const { text, resultTag } = this;
    if (this.hasMovetext || resultTag === "" || !text.startsWith(resultTag, start)) return undefined;
    const end = start + resultTag.length;
    return (text[end] ?? "\n") === "\n" ? newToken("result", start, end) : undefined;
  }

  private titleAt(start: number): Token | undefined {
    const { text } = this;
    const isInGame = !this.hasResult && (this.hasMovetext || this.tagNames.size > 0);
    if (isInGame && (text[start - 1] !== "\n" || this.depth > 0)) return undefined;
    if ("[{;%".includes(text[start])) return undefined;
    // Within a game, only a rule needs no empty line above it.
    if (isInGame && !RULE_SIGN.test(text[start]) && !this.followsEmptyLine(start)) return undefined;
    const end = endOfTitle(text, start, isInGame, this.isLast);
    return end === start ? undefined : newToken("title", start, end);
  }

  /** A title counts as one. */
  private followsEmptyLine(start: number): boolean {
    return EMPTY_LINE.test(this.text.slice(Math.max(this.end, start - 999), start));
  }

  /** A game begins with a tag after moves, a tag that starts over, a move after a result, or a paragraph at move 1. */
  beginsNextGame({ kind, name, start }: Token): boolean {
    if (kind === "tag" || kind === "bad tag")
      return (
        this.hasMovetext || (this.tagNames.has(name) && (name === "Event" || this.followsEmptyLine(start)))
      );
    if (isRemark(kind)) return false;
    if (this.hasResult) return true;
    if (kind !== "number" || this.depth > 0 || this.words < 2) return false;
    FIRST_NUMBER.lastIndex = start;
    return FIRST_NUMBER.test(this.text) && this.followsEmptyLine(start);
  }

  add(token: Token): void {
    const { kind, name, start, end } = token;
    this.tokens.push(token);
    if (name === "Result") this.resultTag = token.value;
    if (kind !== "title") this.end = end;
    if (kind === "tag" || kind === "bad tag") this.tagNames.add(name);
    else if (!isRemark(kind)) this.hasMovetext = true;
    if (kind === "word") this.words++;
    else if (kind === "(") this.depth++;
    else if (kind === ")") this.depth--;
    else if (kind === "number") this.hasBracketedNumbers ||= this.text[end - 1] === ")";
    else if (kind === "result") this.hasResult = this.depth <= 0;
    else if (kind === "aside" && this.depth <= 0 && resultMarked(this.text.slice(start + 1, end - 1))) {
      this.tokens[this.tokens.length - 1] = newToken("result", start + 1, end - 1);
      this.hasResult = true;
    }
  }
}

/** Such tokens alone are no game. */
export const isRemark = (kind: Token["kind"]): boolean =>
  kind === "comment" || kind === "escape" || kind === "title" || kind === "afterword";

/**
 * The game that begins at `start`, with all that follows it up to the next game. Undefined if that cannot be told
 * without more text.
 */
export function scanGame(text: string, start: number, isLast: boolean): ScannedGame | undefined {
  const scan = new Scan(text, start, isLast);
  const { tokens } = scan;
  for (let end = start; ; ) {
    const next = skipSeparators(text, end);
    if (next === text.length) return isLast ? { tokens, end: next } : undefined;
    const token = scan.tokenAt(next);
    if (token.end === text.length && !isLast) return undefined;
    if (scan.beginsNextGame(token)) return { tokens, end: next };
    scan.add(token);
    end = token.end;
  }
}

/** Spaces, and the commas and bars of a list or a table. */
function skipSeparators(text: string, start: number): number {
  let index = start;
  for (; index < text.length; index++) {
    const character = text[index];
    if (character <= " " || character === "," || character === "|") continue;
    if (character <= "~" || !SPACE.test(character)) break;
  }
  return index;
}
