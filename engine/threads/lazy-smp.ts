/** Lazy SMP: how threads that share nothing but the transposition table divide their work, and agree on a move. */
import { isDecisive, isWin } from "../core/score.ts";
import type { SearchLimits } from "../drivers/limits.ts";
import type { LinesReport } from "../drivers/reports.ts";

/** Centipawns, thread by thread and then from the start again. */
const GUESS_SHIFTS = [-5, 10, 0, 15, -10, 5];

/**
 * A depth needs two proofs, a lower and an upper bound, whose trees share little more than the principal variation.
 * So the threads begin on different sides of the guess, and each finds the other's proof stored when it gets there.
 */
export const guessShiftOf = (thread: number, threads: number): number =>
  threads === 1 ? 0 : GUESS_SHIFTS[thread % GUESS_SHIFTS.length];

/** About the factor by which a ply multiplies the nodes. */
const VOTES_PER_PLY = 1.5;

const moveOf = ({ lines }: LinesReport): number => lines[0].moves[0];
const scoreOf = ({ lines }: LinesReport): number => lines[0].score;

/** The result of a search, given each thread's last lines. It is the lead's own report unless a helper's line is better. */
export function settle(
  lead: LinesReport,
  helpers: readonly LinesReport[],
  limits: SearchLimits,
): LinesReport {
  // A helper may have gone beyond the depth that was asked for, and its ranking of several lines would not fit the lead's.
  if (limits.depth !== undefined || lead.lines.length > 1) return lead;
  const winner = elect(lead, helpers);
  const { nodes, time, hashfull, tablebaseHits } = lead;
  return winner === lead ? lead : { ...winner, nodes, time, hashfull, tablebaseHits };
}

/** Each thread votes for its move, with more weight the deeper it has looked. A tie goes to the higher score. */
function elect(lead: LinesReport, helpers: readonly LinesReport[]): LinesReport {
  const byScore = [lead, ...helpers].sort((a, b) => scoreOf(b) - scoreOf(a));
  // A proof needs no majority, and a thread that has yet to see a loss must not outvote one that has.
  if (isWin(scoreOf(byScore[0]))) return byScore[0];
  if (byScore.some((report) => isDecisive(scoreOf(report)))) return lead;

  const votes = new Map<number, number>();
  for (const report of byScore)
    votes.set(moveOf(report), (votes.get(moveOf(report)) ?? 0) + VOTES_PER_PLY ** report.depth);
  const votesFor = (report: LinesReport): number => votes.get(moveOf(report)) ?? 0;
  const winner = byScore.reduce((best, report) => (votesFor(report) > votesFor(best) ? report : best));
  return moveOf(winner) === moveOf(lead) ? lead : winner;
}
