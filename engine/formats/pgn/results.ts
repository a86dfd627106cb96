/** A game's result, as people write it. */
import type { PgnResult } from "./game.ts";

const DASH = "[-‐-―−]";
const TO = ` ?(?:${DASH}|:) ?`;
const HALF = "(?:1[/⁄]2|½|0?[.,]5)";
/** Neither the start of castling, as in `1-O-O`, nor of a time, as in `1:05`. */
const ENDS = `(?!${DASH}|\\d(?![.)]))`;

const SPELLINGS: readonly (readonly [PgnResult, string])[] = [
  ["1-0", `(?:1[.,]0${TO}0[.,]0|1${TO}[0O])${ENDS}`],
  ["0-1", `(?:0[.,]0${TO}1[.,]0|[0O]${TO}1)${ENDS}`],
  ["1/2-1/2", `${HALF}${TO}${HALF}|(?:1[/⁄]2|½)(?![\\d/])|=${TO}=`],
  ["*", "\\*"],
];

/** The source of a pattern for the marker that ends the moves. */
export const RESULT = SPELLINGS.map(([, spelling]) => spelling).join("|");
/** The same for words that tell how a game ended. They may stand before the marker, or in its place. */
export const ENDING =
  "(?:and )?(?:(?:white|black) )?(?:resign(?:s|ed)?|wins|won|forfeits?|los(?:es|t))(?: (?:on|by) [a-z]{4,})?" +
  "|draw(?:n| agreed| by [a-z]{4,})?|remis|(?:check|stale)?mate";

const MARKERS = SPELLINGS.map(([result, spelling]) => [result, new RegExp(`^(?:${spelling})$`)] as const);
const WORDS: readonly (readonly [PgnResult, RegExp])[] = [
  ["1-0", /^(?:and )?(?:white w|black (?:r|f|l))|^1F?-0|^\+ ?[-:/] ?-$/i],
  ["0-1", /^(?:and )?(?:black w|white (?:r|f|l))|^0F?-1|^- ?[-:/] ?\+$/i],
  ["1/2-1/2", /^(?:draw|remis|stalemate|=$|0[.,]5$)/i],
];

export const resultMarked = (text: string): PgnResult | undefined =>
  MARKERS.find(([, pattern]) => pattern.test(text))?.[0];

/** Also from words, and from the signs of a forfeit such as `+/-`. */
export const resultTold = (text: string): PgnResult | undefined =>
  resultMarked(text) ?? WORDS.find(([, pattern]) => pattern.test(text))?.[0];

const FORFEIT = new RegExp(`^(?:0${TO}0|[-+] ?[-:/] ?[-+])$`);

/** `0-0`, `+/-` and the like. Among moves, they are castling or an assessment. */
export const isForfeit = (text: string): boolean => FORFEIT.test(text);
