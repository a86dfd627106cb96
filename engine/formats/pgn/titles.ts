/** Tells the text that people put between games (titles, rules of dashes, a mail's lines) from the games. */
import { ENDING, RESULT } from "./results.ts";

const LONGEST_TITLE = 4096;

/** In any language's letters, and in descriptive notation: a game that cannot be read must not pass for a title. */
export const MOVE = String.raw`(?:[\p{L}♔-♟]{0,3}[1-8]?[-x:×]?[a-hA-Hасе][1-8](?!\d(?!\d*\.))|[O0oО]-?[O0oО](?![\p{L}\d])|\p{L}{1,3}-[KQ][RNB]?[1-8]|Z0)`;
export const ANY_MOVE = new RegExp(String.raw`(?<![\p{L}\d])${MOVE}`, "u");
const STARTS_WITH_MOVE = new RegExp(String.raw`^(?:\P{L}{0,20}?(?<!\d)|\d+)${MOVE}|^\d+\W{1,5}--`, "u");
const NUMBERED_MOVE = new RegExp(String.raw`\d[.)…]+ ?${MOVE}`, "u");
const TWO_MOVES = new RegExp(`${ANY_MOVE.source} ${MOVE}`, "u");
const FIRST_MOVE = new RegExp(String.raw`(?<!\S)1[.)] ?${MOVE}`, "u");
export const RULE_SIGN = /[-=*_#~+–—─━═•]/;
const RULE = new RegExp(String.raw`^(${RULE_SIGN.source})(?:\1\1|(?: \1){2})`);
export const BOARD = /(?:\/[1-8pnbrqkPNBRQK]{1,8}){7}/;
/** A NAG, a result by itself, a FEN, or a tag that has lost its first bracket. */
const PART_OF_GAME = new RegExp(String.raw`^\$\d|^(?:${RESULT})\s*(?:;|$)|${BOARD.source}|"\]`);
const ENDS_GAME = new RegExp(String.raw`(?:${RESULT}|${ENDING})\W{0,3}$`, "i");
const PROSE = /\p{L}{4}/u;
const TAG_OR_COMMENT = /\[\s*\w+\s*["“]|\{/;
const NEXT_CHARACTER = /\S|$/g;

/**
 * Where the title that begins at `start` ends, or `start` if none does. If that cannot be told without more text, the
 * end of the text.
 * @param isInGame tags or moves have come, and no result yet. Little is taken for a title there.
 */
export function endOfTitle(text: string, start: number, isInGame: boolean, isLast: boolean): number {
  const ahead = text.slice(start, start + LONGEST_TITLE);
  const lineLength = ahead.indexOf("\n");
  if (lineLength < 0 && ahead.length === LONGEST_TITLE) return start;
  if (lineLength < 0 && !isLast) return text.length;
  const [line] = (lineLength < 0 ? ahead : ahead.slice(0, lineLength)).split(TAG_OR_COMMENT, 1);
  const end = start + line.length;
  const ifAboveTags = (otherwise: number): number => {
    NEXT_CHARACTER.lastIndex = end;
    const next = NEXT_CHARACTER.exec(text)?.index ?? text.length;
    if (next === text.length && !isLast) return next;
    return text[next] === "[" ? end : otherwise;
  };

  if (RULE.test(line) && !NUMBERED_MOVE.test(line)) return end;
  if (PART_OF_GAME.test(line)) return start;
  const isProse = PROSE.test(line) && !ENDS_GAME.test(line.trimEnd());
  if (isInGame) return isProse && !ANY_MOVE.test(line) ? ifAboveTags(start) : start;
  if (STARTS_WITH_MOVE.test(line) || (/^\d+[.)]/.test(line) && ANY_MOVE.test(line)))
    return isProse && !/\b2[.)]/.test(line) ? ifAboveTags(start) : start;
  if (!NUMBERED_MOVE.test(line) && !TWO_MOVES.test(line)) return end;
  const beforeMoves = start + Math.max(0, line.search(FIRST_MOVE));
  return isProse ? ifAboveTags(beforeMoves) : beforeMoves;
}
