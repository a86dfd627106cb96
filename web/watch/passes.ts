/** Turns the passes that a search reports into what they have proved, depth by depth. */
import { isDecisive, isMate, mateIn, movesToMate, pliesToMate } from "../../engine/core/score.ts";
import type { Pass } from "../../src/library/browser.ts";

/** What is known of the value. The bounds cross if pruning makes two passes contradict each other. */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

export interface Step extends Pass {
  readonly before: Bounds;
  readonly after: Bounds;
}

export interface Trace {
  /** Each depth's steps; depth 1 comes first. */
  readonly depths: readonly (readonly Step[])[];
  readonly isFinished: boolean;
}

export const EMPTY_TRACE: Trace = { depths: [], isFinished: false };

export const isCentipawns = (value: number): boolean => !isDecisive(value);

export function withPass(trace: Trace, pass: Pass): Trace {
  const depths = [...trace.depths];
  const steps = depths[pass.depth - 1] ?? [];
  const before = steps.at(-1)?.after ?? { lower: -Infinity, upper: Infinity };
  const after = {
    lower: pass.bound === "upper" ? before.lower : pass.value,
    upper: pass.bound === "lower" ? before.upper : pass.value,
  };
  depths[pass.depth - 1] = [...steps, { ...pass, before, after }];
  return { ...trace, depths };
}

/**
 * The traces as they stand after some beats. On each beat every search shows one more pass, and one that has
 * finished its depth waits for the others. `beats` comes back smaller if the searches have not got that far.
 */
export function afterBeats(traces: readonly Trace[], wanted: number): { shown: Trace[]; beats: number } {
  const counts: number[] = [];
  let beats = 0;
  for (let index = 0; beats < wanted; index++) {
    const lengthOf = ({ depths }: Trace): number => depths[index]?.length ?? 0;
    const searching = traces.filter(({ depths, isFinished }) => !isFinished && depths.length <= index + 1);
    const known = Math.min(Math.max(...traces.map(lengthOf)), ...searching.map(lengthOf));
    if (known === 0) break;
    counts.push(Math.min(known, wanted - beats));
    beats += counts[index];
    if (searching.length > 0) break;
  }
  const shown = traces.map(({ depths, isFinished }) => ({
    depths: counts.map((count, index) => depths[index]?.slice(0, count) ?? []),
    isFinished: isFinished && depths.every((steps, index) => steps.length <= counts[index]),
  }));
  return { shown, beats };
}

export function valueText(value: number): string {
  const sign = value < 0 ? "−" : "";
  if (!Number.isFinite(value)) return `${sign}∞`;
  return sign + (isMate(value) ? `#${Math.abs(movesToMate(value))}` : Math.abs(value));
}

function valueInWords(value: number): string {
  if (!Number.isFinite(value) || !isMate(value)) return valueText(value);
  return `${value < 0 ? "being mated" : "mate"} in ${Math.abs(movesToMate(value))}`;
}

/**
 * A mate's score counts plies, and only every other ply can mate. So a test between two mates asks for the next
 * one that there can be.
 */
function testedValue(beta: number): number {
  const canOccur = pliesToMate(beta) % 2 === (beta > 0 ? 1 : 0);
  return isMate(beta) && !canOccur ? beta + 1 : beta;
}

const isBeyondMateInOne = (beta: number): boolean => testedValue(beta) > mateIn(1);

/** What a null window at `beta` asks, in short. */
export const testText = (beta: number): string =>
  isBeyondMateInOne(beta) ? "> #1?" : `≥ ${valueText(testedValue(beta))}?`;

/** MTD(f)'s pass, in words. */
export function explain({ depth, beta, value, bound, after: { lower, upper } }: Step): string {
  const question = isBeyondMateInOne(beta)
    ? "better than mate in 1"
    : `at least ${valueInWords(testedValue(beta))}`;
  const answer =
    bound === "upper"
      ? `No: the upper bound falls to ${valueInWords(value)}.`
      : `Yes: the lower bound rises to ${valueInWords(value)}.`;
  const gap = upper - lower;
  const state =
    gap === 0
      ? "The bounds have met."
      : gap < 0
        ? "The bounds have crossed, as pruning allows: the lower one counts."
        : `The value lies from ${valueInWords(lower)} to ${valueInWords(upper)}.`;
  return `Depth ${depth}: is the value ${question}? ${answer} ${state}`;
}
