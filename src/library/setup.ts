/** Checks what an engine is set up with. */

import { messageOf, quote } from "../../engine/errors.ts";
import type { Settings } from "../../engine/settings.ts";
import { findOption, OPTIONS, parseOptionValue } from "../../uci/options.ts";
import { checkKeys, checkObject, checkType, wrongType } from "../rules/arguments.ts";
import { OptionError } from "../rules/errors.ts";
import { type CheckedData, DATA_KEYS, readData } from "./engine-data.ts";
import type { EngineOptions, EngineSetup } from "./types.ts";

export interface CheckedSetup {
  readonly settings: Partial<Settings>;
  readonly data: CheckedData;
  readonly onWarning: (message: string) => void;
}

const VALUE_TYPES = { spin: "number", check: "boolean", combo: "string", string: "string" } as const;
const PATHS_OF_DATA = [
  ["network", "evalFile", "EvalFile"],
  ["humanModel", "humanFile", "HumanFile"],
  ["book", "bookFile", "BookFile"],
  ["tablebases", "syzygyPath", "SyzygyPath"],
] as const;

export function readSetup(setup: EngineSetup): CheckedSetup {
  checkObject("the argument of createEngine", setup);
  const misplaced = OPTIONS.find(({ name }) => name in setup);
  if (misplaced)
    throw new OptionError(`${quote(misplaced.name)} belongs under options: createEngine({ options: { … } })`);
  checkKeys("createEngine", setup, ["options", "onWarning", "workerUrl", ...DATA_KEYS]);
  const { options = {}, onWarning = warnOnConsole, workerUrl, ...data } = setup;
  checkType("onWarning", onWarning, "function");
  if (workerUrl !== undefined && typeof workerUrl !== "string" && typeof workerUrl?.href !== "string")
    wrongType("workerUrl", "a string or a URL", workerUrl);
  const settings = readOptions(options);
  for (const [key, setting, option] of PATHS_OF_DATA) {
    if (data[key] && settings[setting])
      throw new OptionError(`${key} takes the place of ${option}; give one or the other`);
  }
  return { settings, data: readData(data), onWarning };
}

const warnOnConsole = (message: string): void => console.warn(`Pincer: ${message}`);

export function readOptions(options: EngineOptions): Partial<Settings> {
  checkObject("options", options);
  const settings = Object.entries(options).flatMap(([name, value]) => {
    try {
      const option = findOption(OPTIONS, name);
      if (!option.setting) throw new OptionError(`${option.name} is an option of the UCI dialogue only`);
      checkType(option.name, value, VALUE_TYPES[option.type]);
      return value === undefined ? [] : [[option.setting, parseOptionValue(option, String(value))]];
    } catch (error) {
      throw new OptionError(messageOf(error));
    }
  });
  return Object.fromEntries(settings);
}
