import type { Parameters } from "./core/parameters.ts";
import type { AlgorithmName } from "./drivers/algorithms.ts";

export const EVALUATOR_NAMES = ["NNUE", "Classical"] as const;
export type EvaluatorName = (typeof EVALUATOR_NAMES)[number];

export const FULL_SKILL = 20;

export interface Settings {
  readonly hashMegabytes: number;
  readonly threads: number;
  readonly moveOverhead: number;
  readonly multiPv: number;
  readonly algorithm: AlgorithmName;
  readonly selective: boolean;
  readonly evaluator: EvaluatorName;
  /** Empty for the built-in network. */
  readonly evalFile: string;
  readonly chess960: boolean;
  readonly showWdl: boolean;
  readonly analyseMode: boolean;
  readonly ownBook: boolean;
  readonly bookFile: string;
  readonly syzygyPath: string;
  readonly syzygyProbeLimit: number;
  readonly skillLevel: number;
  /** Makes `elo` count in place of `skillLevel`. */
  readonly limitStrength: boolean;
  readonly elo: number;
  /** Makes the choices of the levels and the book repeat. 0 leaves them to chance. */
  readonly seed: number;
  /** Empty for the built-in human model. */
  readonly humanFile: string;
  /** Set only in the tuning build. Each worker has its own copy of the parameters. */
  readonly parameters: Partial<Parameters>;
}

export const DEFAULT_SETTINGS: Settings = {
  hashMegabytes: 16,
  threads: 1,
  moveOverhead: 10,
  multiPv: 1,
  algorithm: "MTDf",
  selective: true,
  evaluator: "NNUE",
  evalFile: "",
  chess960: false,
  showWdl: false,
  analyseMode: false,
  ownBook: false,
  bookFile: "",
  syzygyPath: "",
  syzygyProbeLimit: 7,
  skillLevel: FULL_SKILL,
  limitStrength: false,
  elo: 1500,
  seed: 0,
  humanFile: "",
  parameters: {},
};

/** What one search may ask for, whatever the settings say. */
export interface Strength {
  /** As `elo`; "full" is no level and no book. */
  readonly rating?: number | "full";
  readonly seed?: number;
}

export function withStrength(settings: Settings, { rating, seed = settings.seed }: Strength): Settings {
  if (rating === undefined) return { ...settings, seed };
  if (rating !== "full") return { ...settings, seed, limitStrength: true, elo: rating };
  return { ...settings, seed, limitStrength: false, skillLevel: FULL_SKILL, ownBook: false };
}

export const MAX_SEED = 2 ** 31 - 1;

/** The table's words are indexed by an int32. */
export const MAX_HASH_MEGABYTES = 8192;
export const MAX_THREADS = 256;
