/** The changes that a screen tries. Each pair of games deals every one to a side by lot, so every game counts for all. */
import { PARAMETERS, type Parameters } from "../../engine/core/parameters.ts";
import { ALGORITHM_NAMES, type AlgorithmName } from "../../engine/drivers/algorithms.ts";
import { InputError, quote } from "../../engine/errors.ts";
import type { Random } from "../../engine/play/random.ts";
import { wholeNumber } from "../../src/node/command.ts";

export type Changes = Partial<Parameters> & { algorithm?: AlgorithmName };

export interface Factor {
  readonly name: string;
  /** For the side that is dealt the factor, and for the other. */
  readonly changes: Changes;
  readonly otherwise: Changes;
}

const LARGEST_VALUE = 1_000_000;

/** NAME=VALUE,NAME=VALUE… */
export function parseChanges(text: string): Changes {
  const changes = text.split(/[,\s]+/).filter(Boolean);
  return Object.fromEntries(changes.map(parseChange));
}

function parseChange(change: string): [string, string | number] {
  const [name, value = ""] = change.split("=");
  const known = ["algorithm", ...Object.keys(PARAMETERS)].find((key) => isSame(key, name));
  if (!known) throw new InputError(`${quote(name)} is neither Algorithm nor in engine/core/parameters.ts`);
  if (known !== "algorithm") return [known, wholeNumber(known, value, -LARGEST_VALUE, LARGEST_VALUE)];
  const algorithm = ALGORITHM_NAMES.find((choice) => isSame(choice, value));
  if (!algorithm)
    throw new InputError(`Algorithm is one of ${ALGORITHM_NAMES.join(", ")}, not ${quote(value)}`);
  return [known, algorithm];
}

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Each is CHANGES, or CHANGES vs CHANGES. */
export function parseFactors(texts: readonly string[]): Factor[] {
  const taken = new Set<string>();
  return texts.map((text) => {
    const [changes, otherwise = {}, ...more] = text.split(/\s+vs\s+/).map(parseChanges);
    const keys = Object.keys({ ...changes, ...otherwise });
    if (more.length > 0 || keys.length === 0)
      throw new InputError(`--try takes "NAME=VALUE,..." or two such lists around "vs", not ${quote(text)}`);
    for (const key of keys) {
      if (taken.has(key)) throw new InputError(`${key} is in two --try options, so one would hide the other`);
      taken.add(key);
    }
    return { name: text.trim().replace(/\s+/g, " "), changes, otherwise };
  });
}

export interface Hand {
  readonly names: string[];
  readonly changes: Changes;
}

export function deal(factors: readonly Factor[], common: Changes, random: Random): Hand[] {
  const hands = [0, 1].map((): Hand => ({ names: [], changes: { ...common } }));
  for (const { name, changes, otherwise } of factors) {
    const side = random.below(2);
    hands[side].names.push(name);
    Object.assign(hands[side].changes, changes);
    Object.assign(hands[side ^ 1].changes, otherwise);
  }
  return hands;
}
