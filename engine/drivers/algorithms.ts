/** The drivers: each decides which windows to search at one depth. */

import { PARAMETERS } from "../core/parameters.ts";
import { INFINITE, isDecisive } from "../core/score.ts";
import { DUAL, MTD_BI, MTD_F, type MtdInstance, mtd, mtdStep, SSS } from "./mtd.ts";
import { slackFor, withGrowingSteps, withinTolerance } from "./mtd-in-play.ts";

/** The root of the tree at one depth, as a driver sees it. */
export interface Root {
  readonly selective: boolean;
  /** One pass: a fail-soft search within the window. */
  search(alpha: number, beta: number): number;
  /** The same without the best move so far; −∞ if there is no other. */
  searchRivals(alpha: number, beta: number): number;
}

export type Driver = (root: Root, guess: number) => number;

const alphaBeta: Driver = (root) => root.search(-INFINITE, INFINITE);

/** Searches a window around the guess, and widens it on the side where it fails. */
export function aspiration(
  root: Pick<Root, "selective" | "search">,
  guess: number,
  halfWidth: number,
): number {
  const growthPercent = root.selective
    ? PARAMETERS.aspirationGrowthPercent
    : PARAMETERS.plainAspirationGrowthPercent;
  let margin = halfWidth;
  let alpha = Math.max(guess - margin, -INFINITE);
  let beta = Math.min(guess + margin, INFINITE);
  for (;;) {
    const score = root.search(alpha, beta);
    if (score > alpha && score < beta) return score;
    margin = Math.ceil((margin * growthPercent) / 100);
    if (score <= alpha) {
      // The other side of the window closes in: all the way in the exact search, where a failure is a proof.
      beta = (root.selective ? alpha : score) + 1;
      alpha = Math.max(score - margin, -INFINITE);
    } else {
      alpha = root.selective ? Math.max(alpha, beta - margin) : score - 1;
      beta = Math.min(score + margin, INFINITE);
    }
  }
}

const aspirationNegaScout: Driver = (root, guess) =>
  aspiration(
    root,
    guess,
    root.selective
      ? PARAMETERS.aspirationWindow + slackFor(guess, PARAMETERS.aspirationScorePermille)
      : PARAMETERS.plainAspirationWindow,
  );

function mtdDriver({ first, next }: MtdInstance, nextInPlay = next): Driver {
  return (root, guess) => {
    const test = (bound: number): number => root.search(bound - 1, bound);
    return root.selective
      ? mtd(
          test,
          first(isDecisive(guess) ? guess : guess - PARAMETERS.mtdGuessDrop),
          nextInPlay,
          withinTolerance,
        )
      : mtd(test, first(guess), next);
  };
}

const hurriedDriver = (instance: MtdInstance): Driver => mtdDriver(instance, withGrowingSteps(instance.next));

/**
 * MTD(best), by disproving the rest. Once some move has a lower bound, the passes leave that move out,
 * so f⁺ bounds only its rivals, and the search ends when f⁻(best) ≥ f⁺(rivals). The best move never gets
 * an upper bound: the result is only a lower bound on the value.
 */
const mtdBest: Driver = (root, guess) => {
  let hasBestMove = false;
  const test = (bound: number): number => {
    const g = hasBestMove ? root.searchRivals(bound - 1, bound) : root.search(bound - 1, bound);
    hasBestMove ||= g >= bound;
    return g;
  };
  if (!root.selective) return mtd(test, guess, MTD_F.next);
  // A mate is only worth announcing with its true length.
  if (isDecisive(guess)) return ALGORITHMS.MTDf.driver(root, guess);
  const hurried = withGrowingSteps(MTD_F.next);
  return mtd(
    test,
    guess,
    (passes) => (hasBestMove ? passes.lower + 1 + PARAMETERS.mtdTolerance : hurried(passes)),
    withinTolerance,
  );
};

export interface Algorithm {
  readonly driver: Driver;
  /** Whether a node with a wide window tries its later moves with a null window first. */
  readonly scouts: boolean;
  /** Whether it stops once the best move is known, without bounding its value from above. */
  readonly givesLowerBound?: boolean;
}

export const ALGORITHM_NAMES = [
  "MTDf",
  "NegaScout",
  "AlphaBeta",
  "SSS",
  "DUAL",
  "MTDbi",
  "MTDstep",
  "MTDbest",
] as const;
export type AlgorithmName = (typeof ALGORITHM_NAMES)[number];

export const ALGORITHMS: Readonly<Record<AlgorithmName, Algorithm>> = {
  MTDf: { driver: hurriedDriver(MTD_F), scouts: false },
  NegaScout: { driver: aspirationNegaScout, scouts: true },
  AlphaBeta: { driver: alphaBeta, scouts: false },
  SSS: { driver: hurriedDriver(SSS), scouts: false },
  DUAL: { driver: hurriedDriver(DUAL), scouts: false },
  MTDbi: { driver: mtdDriver(MTD_BI), scouts: false },
  MTDstep: {
    driver: (root, guess) => mtdDriver(mtdStep(PARAMETERS.mtdStepSize))(root, guess),
    scouts: false,
  },
  MTDbest: { driver: mtdBest, scouts: false, givesLowerBound: true },
};
