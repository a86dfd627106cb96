/**
 * The search counts in the network's units. GUIs, adjudicators and Lichess mean Stockfish's centipawns, in which
 * +1.00 wins about half the games, so every score is converted on its way out of the `Engine`.
 */
import { isDecisive, LARGEST_EVALUATION } from "../core/score.ts";
import type { SearchReport } from "../drivers/reports.ts";

/** A straight line of this slope, plus a lift that is half reached at `halfLiftAt`. */
export interface ScoreCurve {
  readonly slope: number;
  readonly lift: number;
  readonly halfLiftAt: number;
}

/** Made by `npm run fit-wdl`. */
export const SCORE_CURVE: ScoreCurve = { slope: 1.09, lift: 58, halfLiftAt: 48 };

export function alongCurve({ slope, lift, halfLiftAt }: ScoreCurve, score: number): number {
  return slope * score + (lift * score) / (Math.abs(score) + halfLiftAt);
}

/** Proven wins and losses keep their numbers. */
export function toCentipawns(score: number): number {
  if (isDecisive(score)) return score;
  return (
    Math.sign(score) * Math.round(alongCurve(SCORE_CURVE, Math.min(Math.abs(score), LARGEST_EVALUATION))) || 0
  );
}

/** The inverse, for a score that comes back through UCI. */
export function fromCentipawns(centipawns: number): number {
  if (isDecisive(centipawns)) return centipawns;
  const { slope, lift, halfLiftAt } = SCORE_CURVE;
  const size = Math.abs(centipawns);
  const b = slope * halfLiftAt + lift - size;
  const root = (Math.sqrt(b * b + 4 * slope * halfLiftAt * size) - b) / (2 * slope);
  return Math.sign(centipawns) * Math.round(root) || 0;
}

export function inCentipawns<Report extends SearchReport>(report: Report): Report {
  if (report.kind === "lines")
    return { ...report, lines: report.lines.map((line) => ({ ...line, score: toCentipawns(line.score) })) };
  if (report.kind === "progress") return report;
  const beta = toCentipawns(report.beta);
  // A null window stays one.
  const alpha = report.alpha === report.beta - 1 ? beta - 1 : toCentipawns(report.alpha);
  return { ...report, alpha, beta, score: toCentipawns(report.score) };
}
