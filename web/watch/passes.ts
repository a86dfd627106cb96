/** Turns the passes that a search reports into what they have proved, depth by depth. */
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

/** Beyond this a score is a mate. */
const LARGEST_CENTIPAWNS = 31_000;

export const isCentipawns = (value: number): boolean => Math.abs(value) <= LARGEST_CENTIPAWNS;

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
  return isCentipawns(value) ? sign + Math.abs(value) : `${sign}mate`;
}
