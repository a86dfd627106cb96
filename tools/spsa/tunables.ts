/** Which of the search's parameters are tuned, and how far each may move. */
import { PARAMETERS, type Parameters } from "../../engine/core/parameters.ts";
import { InputError, quote } from "../../engine/errors.ts";

export type ParameterName = keyof Parameters;

export interface Tunable {
  readonly name: ParameterName;
  readonly start: number;
  /** How far to either side the last iteration tries it. */
  readonly step: number;
  readonly min: number;
  readonly max: number;
}

const STEP_SHARE = 0.2;
/** Less, and the two sides would mostly round to the same whole number. */
const SMALLEST_STEP = 0.6;
/** A value stays within this factor of its start, so that no divisor reaches zero. */
const RANGE_FACTOR = 3;

/** Games cannot feel these, and would only push them about at random. */
const UNUSED_IN_PLAY = /^(mtdStepSize|mtdMostPasses|plainAspiration.*|classicalGrainBits)$/;

const NAMES = Object.keys(PARAMETERS) as ParameterName[];

/** The parameters that begin with one of the prefixes, or else all that the algorithm plays by. */
export function chooseTunables(prefixes: readonly string[], algorithm: string): Tunable[] {
  const unknown = prefixes.find((prefix) => !NAMES.some((name) => name.startsWith(prefix)));
  if (unknown !== undefined) throw new InputError(`no parameter begins with ${quote(unknown)}`);
  const otherDriver = algorithm === "NegaScout" ? "mtd" : "aspiration";
  return NAMES.filter(
    (name) =>
      prefixes.includes(name) ||
      (!UNUSED_IN_PLAY.test(name) &&
        (prefixes.length > 0
          ? prefixes.some((prefix) => name.startsWith(prefix))
          : !name.startsWith(otherDriver))),
  ).map((name) => {
    const start = PARAMETERS[name];
    return {
      name,
      start,
      step: Math.max(SMALLEST_STEP, STEP_SHARE * start),
      min: Math.ceil(start / RANGE_FACTOR),
      max: Math.max(1, start) * RANGE_FACTOR,
    };
  });
}

/** The text of parameters.ts with these values in place of the old ones. */
export function withValues(source: string, values: Readonly<Record<string, number>>): string {
  return Object.entries(values).reduce((text, [name, value]) => {
    const line = new RegExp(`^( +${name}: )\\d+,`, "m");
    if (!line.test(text)) throw new InputError(`the parameter ${quote(name)} is not set to a plain number`);
    return text.replace(line, `$1${value},`);
  }, source);
}
