/** Picks what costs a player most: a kind of mistake, or a situation in which the player does worse than elsewhere. */
import type { ReviewedMove, Weakness } from "../types.ts";
import { counted } from "../wording.ts";
import { KIND_NAMES } from "./groups.ts";
import { GAMES_FOR_A_ROW, type Tally, toHundredths } from "./tally.ts";

const WEAKNESSES = 3;
const EXAMPLES = 3;
/** A situation counts if its moves lose this many times what the others do. Most players lose somewhat more in the middlegame. */
const LEAST_RATIO = 2;
/** On fewer moves, on either side of the comparison, one blunder would decide it. */
const LEAST_MOVES = 40;

/** Tallies that share out the same moves, and how to name one of them as a weakness, if it can be one. */
export interface Division {
  readonly tallies: readonly Tally[];
  readonly describe: (name: string) => string | undefined;
}

function ofKind({ name, moves, games, pointsLost, examples }: Tally, total: Tally): Weakness {
  const share = Math.round((100 * pointsLost) / (total.pointsLost || 1));
  const text = `${counted(moves, "time")} in ${counted(games, "game")}, for ${pointsLost.toFixed(2)} points, ${share}% of all that were lost.`;
  return { name, text, pointsLost: toHundredths(pointsLost), examples };
}

/** The worst tally of a division, if it stands out. */
function ofSituation({ tallies, describe }: Division): Weakness[] {
  const sum = (key: "moves" | "pointsLost"): number =>
    tallies.reduce((total, tally) => total + tally[key], 0);
  const [allMoves, allPoints] = [sum("moves"), sum("pointsLost")];
  const found = tallies.flatMap(({ name, games, moves, pointsLost, examples }): Weakness[] => {
    const title = describe(name);
    if (title === undefined || games < GAMES_FOR_A_ROW || Math.min(moves, allMoves - moves) < LEAST_MOVES)
      return [];
    const [rate, usual] = [pointsLost / moves, Math.max(0, allPoints - pointsLost) / (allMoves - moves)];
    if (rate <= LEAST_RATIO * usual) return [];
    const excess = (rate - usual) * moves;
    const text = `${(100 * rate).toFixed(2)} points lost in 100 moves, against ${(100 * usual).toFixed(2)} otherwise: ${excess.toFixed(2)} points more in all.`;
    return [{ name: title, text, pointsLost: toHundredths(excess), examples }];
  });
  return costliestFirst(found).slice(0, 1);
}

const costliestFirst = (weaknesses: Weakness[]): Weakness[] =>
  weaknesses.sort((a, b) => b.pointsLost - a.pointsLost);

export function findWeaknesses(
  total: Tally,
  kinds: readonly Tally[],
  divisions: readonly Division[],
): Weakness[] {
  // These two say nothing of what to practise, so they only fill the list.
  const isVague = ({ name }: Weakness): boolean =>
    name === KIND_NAMES.unexplained || name === KIND_NAMES.inaccuracy;
  const all = costliestFirst([
    ...kinds.map((kind) => ofKind(kind, total)),
    ...divisions.flatMap(ofSituation),
  ]);
  const chosen = [...all.filter((each) => !isVague(each)), ...all.filter(isVague)].slice(0, WEAKNESSES);
  const shown = new Set<ReviewedMove>();
  return costliestFirst(chosen).map((weakness) => {
    const fresh = weakness.examples.filter(({ move }) => !shown.has(move));
    const examples = (fresh.length > 0 ? fresh : weakness.examples).slice(0, EXAMPLES);
    for (const { move } of examples) shown.add(move);
    return { ...weakness, examples };
  });
}
