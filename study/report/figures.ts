/** The report's figures, each drawn from the results. */

import { isDecisive } from "../../engine/core/score.ts";
import { ALGORITHM_NAMES, type AlgorithmName } from "../../engine/drivers/algorithms.ts";
import { type Curve, lineChart } from "../../tools/support/chart.ts";
import { deepest, geometricMean, mean, ratios, sum } from "../estimates.ts";
import type { Comparison, Results, Series, Setting, Sweeps } from "../experiments.ts";
import type { DepthCounts } from "../trial.ts";

export interface Figure {
  readonly id: string;
  readonly title: string;
  readonly note: string;
  readonly svg: string;
}

export const STYLES: Readonly<Record<AlgorithmName, { name: string; color: string }>> = {
  MTDf: { name: "MTD(f)", color: "#d62728" },
  NegaScout: { name: "Aspiration NegaScout", color: "#222222" },
  AlphaBeta: { name: "Alpha-Beta", color: "#7f7f7f" },
  SSS: { name: "AB-SSS*", color: "#0072b2" },
  DUAL: { name: "AB-DUAL*", color: "#009e73" },
  MTDbi: { name: "MTD(bi)", color: "#9467bd" },
  MTDstep: { name: "MTD(step)", color: "#8c564b" },
  MTDbest: { name: "MTD(best)", color: "#d98c00" },
};

const depthsOf = (series: Series, first: number): number[] =>
  series[0].depths.map((_, index) => index + 1).filter((depth) => depth >= Math.min(first, deepest(series)));

function byAlgorithm(
  comparison: Comparison,
  firstDepth: number,
  figure: (series: Series, depth: number) => number,
): Curve[] {
  return ALGORITHM_NAMES.flatMap((name) => {
    const series = comparison[name];
    return series
      ? [
          {
            ...STYLES[name],
            points: depthsOf(series, firstDepth).map((depth) => [depth, figure(series, depth)] as const),
          },
        ]
      : [];
  });
}

function againstNegaScout(
  comparison: Comparison,
  count: keyof DepthCounts,
  label: string,
  firstDepth = 2,
): string {
  const curves = byAlgorithm(
    comparison,
    firstDepth,
    (series, depth) => 100 * geometricMean(ratios(series, comparison.NegaScout, count, depth)),
  );
  return lineChart(curves, { x: "depth", y: `${label}, % of Aspiration NegaScout's`, logarithmic: true });
}

export function drawFigures({ comparison, sweeps, settings }: Results): Figure[] {
  return [
    ...comparisonFigures(comparison),
    ...(settings ? [windowFigure(settings)] : []),
    ...orderingFigures(comparison),
    ...(sweeps ? sweepFigures(comparison, sweeps) : []),
  ];
}

function comparisonFigures(comparison: Comparison): Figure[] {
  const passes = byAlgorithm(comparison, 1, (series, depth) =>
    mean(series.map(({ depths }) => depths[depth - 1].passes)),
  );
  return [
    {
      id: "leaves",
      title: "Leaves by depth (figure 15)",
      note: "MTD(best) proves a move and not a value, so it has less to do.",
      svg: againstNegaScout(comparison, "leaves", "leaves"),
    },
    {
      id: "nodes",
      title: "Total nodes by depth (figure 16)",
      note: "Interior nodes, leaves and nodes that the table answers. Each pass walks the top of the tree again.",
      svg: againstNegaScout(comparison, "nodes", "nodes"),
    },
    {
      id: "quiescence",
      title: "Quiescence nodes by depth",
      note: "Moves made below the leaves. They are in neither of the two counts above.",
      svg: againstNegaScout(comparison, "quiescenceNodes", "quiescence nodes"),
    },
    {
      id: "time",
      title: "Time by depth (figure 18)",
      note: "The shallow depths are too quick to time.",
      svg: againstNegaScout(comparison, "milliseconds", "time", 4),
    },
    {
      id: "passes",
      title: "Passes per depth",
      note: "Calls of the node function at the root.",
      svg: lineChart(passes, { x: "depth", y: "passes", logarithmic: true }),
    },
    boundsFigure(comparison.MTDf),
  ];
}

function windowFigure(settings: readonly Setting[]): Figure {
  const curves = settings.map(({ name, MTDf, windows }) => ({
    name,
    points: windows.map(
      ({ halfWidth, NegaScout }) =>
        [halfWidth, 100 * geometricMean(ratios(MTDf, NegaScout, "leaves"))] as const,
    ),
  }));
  return {
    id: "window",
    title: "MTD(f)'s lead by the width of NegaScout's window",
    note: `At depth ${deepest(settings[0].MTDf)}. The grain is the step between the evaluator's scores, in centipawns. Poor ordering has no histories and sees no threats.`,
    svg: lineChart(curves, {
      x: "half the window, in centipawns",
      y: "MTD(f)'s leaves, % of Aspiration NegaScout's",
      baseline: 100,
    }),
  };
}

/** Shows the position whose last depth has the most passes, preferring those with both bounds known. */
function boundsFigure(series: Series): Figure {
  const enclosed = series.map(
    ({ bounds }) => bounds.filter(({ lower, upper }) => !isDecisive(lower) && !isDecisive(upper)).length,
  );
  const mostPasses = Math.max(...series.map(({ bounds }, index) => bounds.length + 1000 * enclosed[index]));
  const index = series.findIndex(({ bounds }, at) => bounds.length + 1000 * enclosed[at] === mostPasses);
  const curve = (side: "lower" | "upper", name: string, color: string): Curve => ({
    name,
    color,
    points: series[index].bounds
      .map((bounds, pass) => [pass + 1, bounds[side]] as const)
      .filter(([, score]) => !isDecisive(score)),
  });
  return {
    id: "bounds",
    title: "The two bounds closing in",
    note: `MTD(f) on position ${index + 1} at depth ${deepest(series)}. One bound walks to the value, and the last pass brings the other in from infinity.`,
    svg: lineChart(
      [
        curve("upper", "upper bound f⁺", STYLES.SSS.color),
        curve("lower", "lower bound f⁻", STYLES.MTDf.color),
      ],
      { x: "pass", y: "centipawns" },
    ),
  };
}

function orderingFigures({ MTDf, NegaScout }: Comparison): Figure[] {
  const byPly = (count: "firstMoveCuts" | "movesAtCutNodes", scale: number): Curve[] =>
    byAlgorithm({ MTDf, NegaScout }, 1, (series, level) => {
      const total = (field: typeof count | "cutNodes"): number =>
        sum(series.map((outcome) => outcome[field][level - 1]));
      return (scale * total(count)) / total("cutNodes");
    }).map((curve) => ({
      ...curve,
      points: curve.points
        .map(([level, value]) => [level - 1, value] as const)
        .filter(([, value]) => value >= 0),
    }));
  return [
    {
      id: "first-move",
      title: "Cutoffs on the first move (figure 19)",
      note: "The root is ply 0.",
      svg: lineChart(byPly("firstMoveCuts", 100), { x: "ply", y: "% of cut nodes", baseline: 90 }),
    },
    {
      id: "moves-tried",
      title: "Moves tried per cut node",
      note: "1 would be perfect ordering.",
      svg: lineChart(byPly("movesAtCutNodes", 1), { x: "ply", y: "moves", baseline: 1 }),
    },
  ];
}

function sweepFigures({ NegaScout, AlphaBeta = [] }: Comparison, sweeps: Sweeps): Figure[] {
  const { tableSizes, guessErrors, withoutTranspositions } = sweeps;
  const percent = (series: Series, baseline: Series, count: keyof DepthCounts): number =>
    100 * geometricMean(ratios(series, baseline, count));
  const bySize = (["SSS", "DUAL"] as const).map((name) => ({
    ...STYLES[name],
    points: tableSizes.map((size) => [size.bits, percent(size[name], size.AlphaBeta, "leaves")] as const),
  }));
  const overCounts = (points: (count: "leaves" | "nodes") => Curve["points"]): Curve[] => [
    { name: "leaves", points: points("leaves") },
    { name: "total nodes", points: points("nodes") },
  ];
  const byError = overCounts((count) =>
    guessErrors.map(({ error, series }) => [error, percent(series, NegaScout, count)]),
  );
  const byDepth = overCounts((count) =>
    depthsOf(withoutTranspositions, 1).map((depth) => [
      depth,
      geometricMean(ratios(withoutTranspositions, AlphaBeta, count, depth)),
    ]),
  );
  return [
    {
      id: "table-size",
      title: "Leaves by table size (figures 11 and 12)",
      note: `At depth ${deepest(tableSizes[0].SSS)}, against Alpha-Beta with the same table.`,
      svg: lineChart(bySize, {
        x: "table entries, as a power of 2",
        y: "leaves, % of Alpha-Beta's",
        logarithmic: true,
        baseline: 100,
      }),
    },
    {
      id: "guess",
      title: "Tree size by the error of the first guess (figure 17)",
      note: `MTD(f) to depth ${deepest(guessErrors[0].series)}, with each depth started at its true value plus the error.`,
      svg: lineChart(byError, { x: "error in centipawns", y: "% of Aspiration NegaScout's", baseline: 100 }),
    },
    {
      id: "transpositions",
      title: "The gain from transpositions (figure 20)",
      note: "Alpha-Beta with a table that only orders moves, against Alpha-Beta with the whole table.",
      svg: lineChart(byDepth, { x: "depth", y: "tree without ÷ tree with", baseline: 1 }),
    },
  ];
}
