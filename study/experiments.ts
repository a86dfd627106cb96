/** Which searches the study runs, and how their outcomes are arranged. */

import type { Parameters } from "../engine/core/parameters.ts";
import { isDecisive } from "../engine/core/score.ts";
import { ALGORITHM_NAMES, type AlgorithmName } from "../engine/drivers/algorithms.ts";
import { type Outcome, TABLE_BITS, type Trial } from "./trial.ts";

export interface Plan {
  readonly positions: readonly string[];
  /** For the comparison of algorithms. The other experiments take their depths from it. */
  readonly depth: number;
  /** Only MTD(f) against Aspiration NegaScout, which suits many positions. */
  readonly headlineOnly: boolean;
}

/** One outcome per position, in the plan's order. */
export type Series = readonly Outcome[];
export type SeriesByAlgorithm = { readonly [Name in AlgorithmName]?: Series };
export type Comparison = SeriesByAlgorithm & { readonly MTDf: Series; readonly NegaScout: Series };

export interface Sweeps {
  readonly tableSizes: readonly { bits: number; AlphaBeta: Series; SSS: Series; DUAL: Series }[];
  readonly guessErrors: readonly { error: number; series: Series }[];
  readonly withoutTranspositions: Series;
}

/** MTD(f) and, for each of the `WINDOWS`, Aspiration NegaScout under the same conditions. */
export interface Setting {
  readonly name: string;
  readonly MTDf: Series;
  readonly windows: readonly { halfWidth: number; NegaScout: Series }[];
}

export interface Results {
  readonly formatVersion: 1;
  readonly plan: Plan;
  readonly comparison: Comparison;
  readonly sweeps?: Sweeps;
  readonly settings?: readonly Setting[];
}

/** Runs the trials one after another on one thread, so that their times compare. */
export type RunTrials = (trials: readonly Trial[]) => Promise<Outcome[]>;

const GUESS_ERRORS = [-200, -100, -50, -20, -5, 0, 5, 20, 50, 100, 200];
/** The paper does not give its window. Half a pawn stands in for it. */
export const HALF_A_PAWN = 50;
const WINDOWS = [2, 6, 12, 25, HALF_A_PAWN, 100, 200];
/** Leaves the hash move, captures by their victim, and the killer. */
const POOR_ORDERING = { historyBonusLimit: 0, orderingCheck: 0, orderingEscape: 0 };
const SETTINGS: Readonly<Record<string, Partial<Parameters>>> = {
  "grain 4 (ours)": {},
  "grain 16": { classicalGrainBits: 4 },
  "grain 1": { classicalGrainBits: 0 },
  "grain 1, poor ordering": { classicalGrainBits: 0, ...POOR_ORDERING },
};
const TABLE_BITS_ABOVE_SMALLEST = [0, 1, 2, 3, 4, 6, 8];

/** SSS* repeats its whole tree in each pass when the table is small, so that sweep is the shallowest. */
function sweepDepths(depth: number): Record<keyof Sweeps | "settings", number> {
  const atMost = (less: number, floor: number): number => Math.max(depth - less, Math.min(depth, floor));
  return {
    tableSizes: atMost(3, 3),
    guessErrors: atMost(2, 4),
    withoutTranspositions: atMost(1, 4),
    settings: atMost(1, 4),
  };
}

export async function runStudy(plan: Plan, run: RunTrials): Promise<Results> {
  const { positions, depth } = plan;
  const compare = async <Name extends AlgorithmName>(
    names: readonly Name[],
    trial: Omit<Trial, "fen" | "algorithm">,
  ): Promise<Record<Name, Series>> => {
    const rows = await Promise.all(
      positions.map((fen) => run(names.map((algorithm) => ({ ...trial, fen, algorithm })))),
    );
    return Object.fromEntries<Series>(
      names.map((name, column) => [name, rows.map((row) => row[column])]),
    ) as Record<Name, Series>;
  };
  if (plan.headlineOnly)
    return { formatVersion: 1, plan, comparison: await compare(["MTDf", "NegaScout"], { depth }) };

  const comparison = await compare(ALGORITHM_NAMES, { depth });
  checkAgreement(comparison, positions);
  const depths = sweepDepths(depth);
  const smallest = Math.min(2 * depths.tableSizes - 1, TABLE_BITS - 9);
  const tableBits = [...TABLE_BITS_ABOVE_SMALLEST.map((more) => smallest + more), TABLE_BITS];
  const guessing = async (error: number, fen: string, index: number): Promise<Outcome> => {
    const guesses = comparison.MTDf[index].depths.map(({ score }) =>
      isDecisive(score) ? score : score + error,
    );
    const [outcome] = await run([{ fen, algorithm: "MTDf", depth: depths.guessErrors, guesses }]);
    return outcome;
  };

  const under = async (name: string, parameters: Partial<Parameters>): Promise<Setting> => {
    const windows = WINDOWS.map(async (halfWidth) => ({
      halfWidth,
      ...(await compare(["NegaScout"], {
        depth: depths.settings,
        parameters: { ...parameters, plainAspirationWindow: halfWidth },
      })),
    }));
    const { MTDf } = await compare(["MTDf"], { depth: depths.settings, parameters });
    return { name, MTDf, windows: await Promise.all(windows) };
  };

  const [tableSizes, guessErrors, plain, settings] = await Promise.all([
    Promise.all(
      tableBits.map(async (bits) => ({
        bits,
        ...(await compare(["AlphaBeta", "SSS", "DUAL"], { depth: depths.tableSizes, tableBits: bits })),
      })),
    ),
    Promise.all(
      GUESS_ERRORS.map(async (error) => ({
        error,
        series: await Promise.all(positions.map((fen, index) => guessing(error, fen, index))),
      })),
    ),
    // Alpha-Beta searches nothing twice, so for it the table's bounds serve transpositions and nothing else.
    compare(["AlphaBeta"], { depth: depths.withoutTranspositions, transpositions: false }),
    Promise.all(Object.entries(SETTINGS).map(([name, parameters]) => under(name, parameters))),
  ]);
  return {
    formatVersion: 1,
    plan,
    comparison,
    sweeps: { tableSizes, guessErrors, withoutTranspositions: plain.AlphaBeta },
    settings,
  };
}

/** Tree sizes compare only if the trees have the same value. MTD(best) does not compute one. */
function checkAgreement(comparison: Record<AlgorithmName, Series>, positions: readonly string[]): void {
  for (const name of ALGORITHM_NAMES.filter((other) => other !== "MTDbest")) {
    comparison[name].forEach(({ depths }, index) => {
      const expected = comparison.AlphaBeta[index].depths;
      const wrong = depths.findIndex(({ score }, at) => score !== expected[at].score && !isDecisive(score));
      if (wrong >= 0)
        throw new Error(`${name} and Alpha-Beta disagree at depth ${wrong + 1} in ${positions[index]}`);
    });
  }
}
