/** How the MTD drivers depart from the paper when Selective is on: fewer passes, for a slightly coarser value. */

import { PARAMETERS } from "../core/parameters.ts";
import { INFINITE, isDecisive, isMate, pliesToMate, UNMEASURED_WIN } from "../core/score.ts";
import { bisect, type Done, type Next, type Passes } from "./mtd.ts";

/** After so many passes that carry a score of this size further out, one asks outright for a proven win or loss. */
const RUNAWAY = { passes: 4, score: 800 };

/** A lead counts up to the first size. From the second on the game is won, and it is the small steps towards mate that matter. */
const LEAD = { largest: 250, winning: 800 };

/** The further a score lies from level, the more it swings from depth to depth. Returns the centipawns to allow for that. */
export function slackFor(score: number, permille: number): number {
  const size = Math.abs(score);
  return size < LEAD.winning ? Math.round((Math.min(size, LEAD.largest) * permille) / 1000) : 0;
}

/** The last centipawns cost whole passes and change no move. Mates have no tolerance: their length counts. */
export const toleranceAt = (lower: number, upper: number): number =>
  isDecisive(lower) || isDecisive(upper)
    ? 0
    : PARAMETERS.mtdTolerance + slackFor(lower, PARAMETERS.mtdScorePermille);

export const withinTolerance: Done = ({ lower, upper, count }) =>
  lower > -INFINITE && (upper - lower <= toleranceAt(lower, upper) || count >= PARAMETERS.mtdMostPasses);

/** Steps further and further while the passes fail the same way, and bisects once the value is enclosed. */
export function withGrowingSteps(next: Next): Next {
  return (passes) => {
    const { lower, upper, g, count } = passes;
    if (isDecisive(g)) return Math.max(lower + 1, Math.min(nextLength(passes), upper));
    if (lower > -INFINITE && upper < INFINITE) return bisect(passes);
    if (count === RUNAWAY.passes && Math.abs(g) >= RUNAWAY.score && g > 0 === (upper === INFINITE))
      return g > 0 ? UNMEASURED_WIN : 1 - UNMEASURED_WIN;
    const firstStep = PARAMETERS.mtdFirstStep + slackFor(g, PARAMETERS.mtdScorePermille) / 2;
    const step = Math.round(firstStep * (PARAMETERS.mtdStepGrowthPercent / 100) ** (count - 1));
    const bound = next(passes) + (upper === INFINITE ? step : -step);
    return Math.max(lower + 1, Math.min(bound, upper));
  };
}

/** A mate score names the next length to try. While the mate keeps getting shorter, a pass asks for a quarter less. */
function nextLength({ g, bound, count }: Readonly<Passes>): number {
  const hasShortened = isMate(g) && count > 1 && g > 0 === g >= bound;
  const leap = hasShortened ? pliesToMate(g) >> 2 : 0;
  return g >= bound ? g + 1 + leap : g - leap;
}
