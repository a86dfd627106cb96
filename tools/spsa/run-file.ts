/** spsa.json: what a run is, and how far it has come. docs/formats.md describes it. */
import { InputError, quote } from "../../engine/errors.ts";
import { parseBinaryFile } from "../../src/node/command.ts";
import { writeAtomically } from "../../src/node/write-atomically.ts";
import { perturb, type Schedule } from "./gradient.ts";
import type { Tunable } from "./tunables.ts";

const FORMAT_VERSION = 1;

export interface RunSettings extends Schedule {
  /** In each iteration. */
  readonly games: number;
  readonly tc: string;
  readonly algorithm: string;
}

export interface Run {
  readonly settings: RunSettings;
  readonly tunables: readonly Tunable[];
  /** The result of each iteration so far. The values follow from these. */
  readonly leads: number[];
}

export function saveRun(path: string, run: Run): void {
  writeAtomically(path, JSON.stringify({ formatVersion: FORMAT_VERSION, ...run }));
}

export const loadRun = (path: string): Run => parseBinaryFile(path, parseRun);

function parseRun(bytes: Uint8Array): Run {
  let stored: Partial<Run> & { formatVersion?: unknown };
  try {
    stored = JSON.parse(new TextDecoder().decode(bytes)) ?? {};
  } catch {
    throw new InputError("damaged: it is not JSON");
  }
  const { formatVersion, settings, tunables, leads } = stored;
  if (formatVersion !== FORMAT_VERSION)
    throw new InputError(`its format version is ${quote(String(formatVersion))}, not ${FORMAT_VERSION}`);
  const isWhole =
    settings &&
    Array.isArray(tunables) &&
    Array.isArray(leads) &&
    tunables.every((tunable) => /^\w+$/.test(tunable?.name ?? "")) &&
    [
      ...[settings.iterations, settings.rate, settings.seed, settings.games],
      ...tunables.flatMap(({ start, step, min, max }) => [start, step, min, max]),
      ...leads,
    ].every(Number.isFinite);
  if (!isWhole) throw new InputError("damaged: a field is missing or is not a number");
  return { settings, tunables, leads };
}

/** The values at the start, and after each iteration. */
export function courseOf({ settings, tunables, leads }: Run): number[][] {
  const course = [tunables.map(({ start }) => start)];
  for (const [done, lead] of leads.entries())
    course.push(perturb(tunables, course[done], settings, done + 1).learn(lead));
  return course;
}
