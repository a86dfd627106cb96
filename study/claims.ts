/** The paper's claims for chess, each held against the data. */
import { bootstrap, deepest, type Estimate, geometricMean, mean, ratios, sum } from "./estimates.ts";
import {
  type Comparison,
  HALF_A_PAWN,
  type Results,
  type Series,
  type Setting,
  type Sweeps,
} from "./experiments.ts";
import type { Outcome } from "./trial.ts";

export interface Claim extends Estimate {
  readonly claim: string;
  readonly measure: string;
  /** The claim holds if the figure lies in this range. */
  readonly needs: readonly [number, number];
  readonly holds: boolean;
  /** Whether the whole interval gives the same verdict. */
  readonly isClear: boolean;
}

type Range = Claim["needs"];
const atMost = (limit: number): Range => [-Infinity, limit];
const atLeast = (limit: number): Range => [limit, Infinity];

function judge(claim: string, measure: string, needs: Range, estimate: Estimate): Claim {
  const fits = (figure: number): boolean => figure >= needs[0] && figure <= needs[1];
  const holds = fits(estimate.value);
  return {
    claim,
    measure,
    needs,
    ...estimate,
    holds,
    isClear: fits(estimate.low) === holds && fits(estimate.high) === holds,
  };
}

const ratio = (values: readonly number[]): Estimate => bootstrap(values, geometricMean);
const average = (series: Series, figure: (outcome: Outcome) => number): Estimate =>
  bootstrap(series.map(figure), mean);
const passesPerDepth = ({ depths }: Outcome): number => mean(depths.map(({ passes }) => passes));
const perCutNode = (counts: readonly number[], { cutNodes }: Outcome): number =>
  sum(counts) / Math.max(1, sum(cutNodes));
const firstMovePercent = (outcome: Outcome): number => 100 * perCutNode(outcome.firstMoveCuts, outcome);

export function judgeClaims({ comparison, sweeps, settings = [] }: Results): Claim[] {
  return [
    ...mtdClaims(comparison),
    ...settings.flatMap(wideWindowClaims),
    ...(sweeps ? bestFirstClaims(comparison, sweeps) : []),
    ...orderingClaims(comparison.NegaScout),
    ...(sweeps ? sweepClaims(comparison, sweeps) : []),
  ];
}

function mtdClaims({ MTDf, NegaScout }: Comparison): Claim[] {
  const against = `against Aspiration NegaScout, depth ${deepest(MTDf)}`;
  return [
    judge(
      "MTD(f) needs 5 to 10% fewer leaves",
      `leaves ${against}`,
      atMost(0.95),
      ratio(ratios(MTDf, NegaScout, "leaves")),
    ),
    judge(
      "MTD(f) needs fewer total nodes",
      `nodes ${against}`,
      atMost(1),
      ratio(ratios(MTDf, NegaScout, "nodes")),
    ),
    judge(
      "MTD(f) takes 9 to 13% less time",
      `time ${against}`,
      atMost(0.91),
      ratio(ratios(MTDf, NegaScout, "milliseconds")),
    ),
    judge(
      "MTD(f) makes 3 to 6 passes per depth",
      "passes, mean of all depths",
      [3, 6],
      average(MTDf, passesPerDepth),
    ),
  ];
}

function wideWindowClaims({ name, MTDf, windows }: Setting): Claim[] {
  return windows
    .filter(({ halfWidth }) => halfWidth === HALF_A_PAWN)
    .map(({ halfWidth, NegaScout }) => {
      const firstMoveCuts = mean(NegaScout.map(firstMovePercent));
      return judge(
        `5 to 10% fewer leaves than with a window of ±${halfWidth} cp`,
        `${name}, ${firstMoveCuts.toFixed(0)}% of cutoffs on the first move, depth ${deepest(MTDf)}`,
        atMost(0.95),
        ratio(ratios(MTDf, NegaScout, "leaves")),
      );
    });
}

function bestFirstClaims(comparison: Comparison, { tableSizes }: Sweeps): Claim[] {
  const [large, largest] = tableSizes.slice(-2);
  return (["SSS", "DUAL"] as const).flatMap((name) => {
    const series = comparison[name] ?? [];
    return [
      judge(
        `${name}* needs hundreds of passes`,
        `passes at depth ${deepest(series)}`,
        atLeast(100),
        average(series, ({ depths }) => depths[depths.length - 1].passes),
      ),
      judge(
        `${name}* levels off once the table is large enough`,
        `leaves with 2^${large.bits} entries against 2^${largest.bits}, depth ${deepest(large[name])}`,
        [0.95, 1.05],
        ratio(ratios(large[name], largest[name], "leaves")),
      ),
      judge(
        `${name}* loses on total nodes`,
        `nodes against Aspiration NegaScout, depth ${deepest(series)}`,
        atLeast(1),
        ratio(ratios(series, comparison.NegaScout, "nodes")),
      ),
    ];
  });
}

function orderingClaims(series: Series): Claim[] {
  return [
    judge(
      "Over 90% of cutoffs come on the first move",
      "percent, in Aspiration NegaScout",
      atLeast(90),
      average(series, firstMovePercent),
    ),
    judge(
      "A cut node tries about 1.2 moves",
      "moves, in Aspiration NegaScout",
      [1.1, 1.3],
      average(series, (outcome) => perCutNode(outcome.movesAtCutNodes, outcome)),
    ),
  ];
}

function sweepClaims(
  { AlphaBeta = [] }: Comparison,
  { guessErrors, withoutTranspositions }: Sweeps,
): Claim[] {
  const guessing = (error: number): Series =>
    guessErrors.find((sweep) => sweep.error === error)?.series ?? [];
  const [tooLow, tooHigh] = [-50, 50].map((error) => ratios(guessing(0), guessing(error), "leaves"));
  const deep = deepest(withoutTranspositions);
  const shallow = Math.max(1, deep - 2);
  const [deepFactors, shallowFactors] = [deep, shallow].map((depth) =>
    ratios(withoutTranspositions, AlphaBeta, "nodes", depth),
  );
  return [
    judge(
      "A better guess gives a smaller tree",
      `leaves with the right guess against one 50 cp off, depth ${deepest(guessing(0))}`,
      atMost(1),
      ratio(tooLow.map((value, index) => Math.sqrt(value * tooHigh[index]))),
    ),
    judge(
      "Transpositions shrink the tree",
      `nodes without against with, depth ${deep}`,
      atLeast(1),
      ratio(deepFactors),
    ),
    judge(
      "That factor grows with depth",
      `the factor at depth ${deep} against depth ${shallow}`,
      atLeast(1),
      ratio(deepFactors.map((factor, index) => factor / shallowFactors[index])),
    ),
  ];
}
