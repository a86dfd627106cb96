/** NAGs and comments, as a reader sees them. */
import { commandsIn, trimComment } from "../../engine/formats/pgn/commands.ts";
import type { Score } from "../../src/library/browser.ts";
import { withoutMarks } from "../../src/review/marks.ts";

type Nag = readonly [nag: number, glyph: string, meaning: string];

/** A move has at most one NAG of each of these two groups. */
export const MOVE_NAGS: readonly Nag[] = [
  [3, "!!", "Brilliant move"],
  [1, "!", "Good move"],
  [5, "!?", "Interesting move"],
  [6, "?!", "Dubious move"],
  [2, "?", "Mistake"],
  [4, "??", "Blunder"],
];
export const POSITION_NAGS: readonly Nag[] = [
  [18, "+−", "White is winning"],
  [16, "±", "White is better"],
  [14, "+=", "White is slightly better"],
  [10, "=", "Equal position"],
  [13, "∞", "Unclear position"],
  [15, "=+", "Black is slightly better"],
  [17, "∓", "Black is better"],
  [19, "−+", "Black is winning"],
];
/** The standard has these for White, and under the next number for Black. */
const SIDED_NAGS: readonly Nag[] = [
  [22, "⨀", "Zugzwang"],
  [32, "⟳", "Lead in development"],
  [36, "↑", "Initiative"],
  [40, "→", "Attack"],
  [44, "=∞", "Compensation"],
  [132, "⇆", "Counterplay"],
  [138, "⊕", "Time trouble"],
];
const ALL_NAGS: readonly Nag[] = [
  ...MOVE_NAGS,
  ...POSITION_NAGS,
  ...SIDED_NAGS.flatMap(([nag, ...rest]): Nag[] => [
    [nag, ...rest],
    [nag + 1, ...rest],
  ]),
  [7, "□", "Only move"],
  [11, "=", "Equal position"],
  [140, "∆", "With the idea"],
  [142, "⌓", "Better is"],
  [146, "N", "Novelty"],
];

export const describeNag = (nag: number): Nag =>
  ALL_NAGS.find(([known]) => known === nag) ?? [nag, `$${nag}`, `Annotation ${nag}`];

export const isIn = (group: readonly Nag[], nag: number): boolean => group.some(([known]) => known === nag);

export function withNagToggled(nags: readonly number[], nag: number): number[] {
  if (nags.includes(nag)) return nags.filter((other) => other !== nag);
  const group = [MOVE_NAGS, POSITION_NAGS].find((each) => isIn(each, nag)) ?? [];
  return [...nags.filter((other) => !isIn(group, other)), nag];
}

const COMMAND = /\[%[^[\]]*\] ?/g;

/** What comments say, without their embedded commands. */
export const textOf = (comments: readonly string[]): string =>
  comments
    .map((comment) => trimComment(comment.replace(COMMAND, "")))
    .filter(Boolean)
    .join(" ");

/** The part that the user may edit: a review's note is not. */
export const ownTextOf = (comments: readonly string[]): string => textOf(withoutMarks(comments));

/** The comments with another text. Their commands, such as clock times, and a review's note stay. */
export function withText(comments: readonly string[], text: string): string[] {
  const others = comments.map((comment) => {
    const rest = comment.replace(ownTextOf([comment]), "");
    return trimComment(ownTextOf([rest]) === "" ? rest : (comment.match(COMMAND) ?? []).join(""));
  });
  return [trimComment(text).replaceAll("[%", "[ %"), ...others].filter(Boolean);
}

/** White's score in a `[%eval]`. */
export function scoreIn(comments: readonly string[]): Score | undefined {
  const [, mate, number] = /^(#?)([-+]?\d+(?:\.\d+)?)/.exec(commandsIn(comments).get("eval") ?? "") ?? [];
  if (number === undefined) return undefined;
  return mate ? { unit: "mate", value: Number(number) } : { unit: "cp", value: Math.round(100 * +number) };
}

/** The NAG that says how good a move is. */
export const verdictIn = (nags: readonly number[] = []): number | undefined =>
  nags.find((nag) => isIn(MOVE_NAGS, nag));
