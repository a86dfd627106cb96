/** How the MTD drivers depart from the paper when Selective is on: fewer passes, for a slightly coarser value. */

import { PARAMETERS } from "../core/parameters.ts";
import { INFINITE, isDecisive } from "../core/score.ts";
import { bisect, type Done, type Next } from "./mtd.ts";

/** The last centipawns cost whole passes and change no move. Mates have no tolerance: their length counts. */
export const withinTolerance: Done = ({ lower, upper, count }) => {
  if (lower === -INFINITE) return false;
  const tolerance = isDecisive(lower) || isDecisive(upper) ? 0 : PARAMETERS.mtdTolerance;
  return upper - lower <= tolerance || count >= PARAMETERS.mtdMostPasses;
};

/** Steps further and further while the passes fail the same way, and bisects once the value is enclosed. */
export function withGrowingSteps(next: Next): Next {
  return (passes) => {
    const { lower, upper, g, count } = passes;
    // A mate score already names the next length to try.
    if (isDecisive(g)) return Math.max(lower + 1, Math.min(g + 1, upper));
    if (lower > -INFINITE && upper < INFINITE) return bisect(passes);
    const step = Math.round(PARAMETERS.mtdFirstStep * (PARAMETERS.mtdStepGrowthPercent / 100) ** (count - 1));
    const bound = next(passes) + (upper === INFINITE ? step : -step);
    return Math.max(lower + 1, Math.min(bound, upper));
  };
}
