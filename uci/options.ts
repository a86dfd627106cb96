/** The option table: what `uci` announces and `setoption` accepts. */

import { PARAMETERS, type Parameters } from "../engine/core/parameters.ts";
import { ALGORITHM_NAMES } from "../engine/drivers/algorithms.ts";
import { InputError, quote } from "../engine/errors.ts";
import { RATING_RANGE } from "../engine/play/skill.ts";
import {
  DEFAULT_SETTINGS,
  EVALUATOR_NAMES,
  FULL_SKILL,
  MAX_HASH_MEGABYTES,
  MAX_SEED,
  MAX_THREADS,
  type Settings,
} from "../engine/settings.ts";
import { parseInteger } from "./parse.ts";

type SettingOf<Value> = {
  [Key in keyof Settings]: Settings[Key] extends Value ? Key : never;
}[keyof Settings];

/** An option without a setting does not change the search. */
export type Option = { readonly name: string } & (
  | { readonly type: "spin"; readonly setting: SettingOf<number>; readonly min: number; readonly max: number }
  | { readonly type: "spin"; readonly setting?: undefined; readonly min: number; readonly max: number }
  | { readonly type: "check"; readonly setting?: SettingOf<boolean> }
  | { readonly type: "combo"; readonly setting: SettingOf<string>; readonly choices: readonly string[] }
  | { readonly type: "string"; readonly setting?: SettingOf<string> }
  | { readonly type: "button"; readonly setting?: undefined }
);
export type OptionValue = number | boolean | string;

export const OPTIONS: readonly Option[] = [
  { name: "Hash", type: "spin", setting: "hashMegabytes", min: 1, max: MAX_HASH_MEGABYTES },
  { name: "Clear Hash", type: "button" },
  { name: "Threads", type: "spin", setting: "threads", min: 1, max: MAX_THREADS },
  { name: "Move Overhead", type: "spin", setting: "moveOverhead", min: 0, max: 5000 },
  { name: "Algorithm", type: "combo", setting: "algorithm", choices: ALGORITHM_NAMES },
  { name: "Selective", type: "check", setting: "selective" },
  { name: "Evaluator", type: "combo", setting: "evaluator", choices: EVALUATOR_NAMES },
  { name: "EvalFile", type: "string", setting: "evalFile" },
  { name: "MultiPV", type: "spin", setting: "multiPv", min: 1, max: 256 },
  { name: "Ponder", type: "check" },
  { name: "UCI_Chess960", type: "check", setting: "chess960" },
  { name: "UCI_ShowWDL", type: "check", setting: "showWdl" },
  { name: "Skill Level", type: "spin", setting: "skillLevel", min: 0, max: FULL_SKILL },
  { name: "UCI_LimitStrength", type: "check", setting: "limitStrength" },
  { name: "UCI_Elo", type: "spin", setting: "elo", ...RATING_RANGE },
  { name: "Seed", type: "spin", setting: "seed", min: 0, max: MAX_SEED },
  { name: "HumanFile", type: "string", setting: "humanFile" },
  { name: "OwnBook", type: "check", setting: "ownBook" },
  { name: "BookFile", type: "string", setting: "bookFile" },
  { name: "SyzygyPath", type: "string", setting: "syzygyPath" },
  { name: "SyzygyProbeLimit", type: "spin", setting: "syzygyProbeLimit", min: 0, max: 7 },
  { name: "UCI_AnalyseMode", type: "check", setting: "analyseMode" },
  { name: "UCI_Opponent", type: "string" },
  { name: "Debug Log File", type: "string" },
];

/** The search's parameters as options, for the tuning build. */
export const TUNING_OPTIONS: readonly Option[] = Object.keys(PARAMETERS).map((name) => ({
  name,
  type: "spin",
  min: 0,
  max: 100_000,
}));

export const isParameter = (name: string): name is keyof Parameters => Object.hasOwn(PARAMETERS, name);

const EMPTY = "<empty>";

export function defaultOf(option: Option): OptionValue {
  if (option.setting) return DEFAULT_SETTINGS[option.setting];
  if (isParameter(option.name)) return PARAMETERS[option.name];
  return option.type === "check" ? false : "";
}

export function formatOption(option: Option): string {
  const head = `option name ${option.name} type ${option.type}`;
  if (option.type === "button") return head;
  const withDefault = `${head} default ${defaultOf(option) === "" ? EMPTY : defaultOf(option)}`;
  if (option.type === "spin") return `${withDefault} min ${option.min} max ${option.max}`;
  return option.type === "combo" ? [withDefault, ...option.choices].join(" var ") : withDefault;
}

const sameText = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export function findOption(options: readonly Option[], name: string): Option {
  const option = options.find((candidate) => sameText(candidate.name, name));
  if (!option) throw new InputError(`there is no option ${quote(name)}`);
  return option;
}

export function parseOptionValue(
  option: Option,
  text: string,
  warn?: (problem: string) => void,
): OptionValue {
  switch (option.type) {
    case "spin":
      return parseInteger(option.name, text, [option.min, option.max], warn);
    case "check":
      return choose(option.name, text, ["true", "false"]) === "true";
    case "combo":
      return choose(option.name, text, option.choices);
    default:
      // "Copy as path" on Windows adds the quotes.
      return text === EMPTY ? "" : text.replace(/^(["'])(.*)\1$/, "$2");
  }
}

export function threadsWarning(threads: number, cores: number): string | undefined {
  if (threads <= cores) return undefined;
  const machine = cores === 1 ? "1 core" : `${cores} cores`;
  return `warning: ${threads} threads on ${machine} take more memory and are no faster`;
}

export function choose<Choice extends string>(
  name: string,
  text: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => sameText(candidate, text));
  if (choice === undefined)
    throw new InputError(`${name} must be one of ${choices.join(", ")}, not ${quote(text)}`);
  return choice;
}
