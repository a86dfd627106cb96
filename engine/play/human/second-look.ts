/**
 * A person calculates only the few moves that catch the eye. The second look searches those, and lists what it
 * has found as the facts of a second, small ranker.
 */
import type { Core } from "../../bridge/core.ts";
import type { Facts } from "../../bridge/human-inputs.ts";
import { type Move, NO_MOVE } from "../../core/board/move.ts";
import { GLANCE_FIELDS, GLANCED_MATE, QUIESCENT_SCORE } from "../../core/human/glance.ts";
import { MOVE_SUMMARY, SUMMARY_MOVE_ROWS } from "../../core/human/move-facts.ts";
import { POSITION_SUMMARY, SUMMARY_POSITION_ROWS } from "../../core/human/position-facts.ts";
import { RowTable, SCORE_GRADES, SIGNED_GRADES, scoreGrade, signedGrade } from "../../core/human/rows.ts";
import { INFINITE, isDecisive } from "../../core/score.ts";

const DEPTHS = [2, 4, 6];
const CANDIDATES = { most: 6, leastLikelihood: 0.02 };
/** A move that has not caught the eye is looked at too, if it is better than the others by this much. */
const SURPRISE = 25;
/** Only a board crowded with queens takes so many. */
const MOST_NODES = 30_000;
const LARGEST_SCORE = 2000;
/** The size of the transposition table that the core is to have. */
export const TABLE_ENTRIES = 2 ** 15;

/** By a move's place among the legal ones, its score at each of the depths. */
export type Calculation = ReadonlyMap<number, readonly number[]>;

export const deepestOf = (scores: readonly number[]): number => scores[DEPTHS.length - 1];

export function likeliest(likelihoods: readonly number[], { most, leastLikelihood } = CANDIDATES): number[] {
  return [...likelihoods.keys()]
    .sort((a, b) => likelihoods[b] - likelihoods[a])
    .filter((index, place) => place === 0 || (place < most && likelihoods[index] >= leastLikelihood));
}

/** Of the position on the core's board. Empty if it has run out of nodes. */
export function calculate(core: Core, moves: readonly Move[], likelihoods: readonly number[]): Calculation {
  core.forget();
  core.transpositions.clear();
  core.setRules({ selective: true, scouts: true, usesStoredBounds: true });
  core.beginSearch({ poll: () => 0 }, MOST_NODES);
  const scoresOf = (move: Move): number[] =>
    DEPTHS.map((depth) => {
      core.beginDepth(depth);
      return core.searchRoot(-INFINITE, INFINITE, depth, move, [move]).score;
    });
  const calculation = new Map(likeliest(likelihoods).map((index) => [index, scoresOf(moves[index])]));
  const others = moves.filter((_, index) => !calculation.has(index));
  const bound = Math.max(...Array.from(calculation.values(), deepestOf)) + SURPRISE;
  if (others.length > 0 && !isDecisive(bound)) {
    const { move } = core.searchRoot(bound - 1, bound, deepestOf(DEPTHS), NO_MOVE, others);
    if (move !== NO_MOVE) calculation.set(moves.indexOf(move), scoresOf(move));
  }
  return core.isStopped ? new Map() : calculation;
}

/** On the scale of the glances. */
export function bounded(score: number): number {
  if (isDecisive(score)) return Math.sign(score) * GLANCED_MATE;
  return Math.max(-LARGEST_SCORE, Math.min(score, LARGEST_SCORE));
}

const LIKELIHOOD_GRADES = 16;
const likelihoodGrade = (likelihood: number): number =>
  Math.min(Math.floor(-2 * Math.log(likelihood)), LIKELIHOOD_GRADES - 1);

const positionTable = new RowTable();
positionTable.block(SUMMARY_POSITION_ROWS);
const BEST_SCORE = positionTable.block(SIGNED_GRADES);
const LOSS_OF_LIKELIEST = positionTable.block(SCORE_GRADES);
const OBVIOUSNESS = positionTable.block(LIKELIHOOD_GRADES);

const moveTable = new RowTable();
moveTable.block(SUMMARY_MOVE_ROWS);
const LIKELIHOOD = moveTable.block(LIKELIHOOD_GRADES);
const UNSEARCHED = moveTable.block(1);
const LOSSES = DEPTHS.map(() => moveTable.block(SCORE_GRADES));
const COARSE_LOSSES = DEPTHS.map(() => moveTable.block(Math.ceil(SCORE_GRADES / 4)));
const OVER_GLANCE = moveTable.block(SIGNED_GRADES);
const OVER_SHALLOWEST = moveTable.block(SIGNED_GRADES);
const SCORE = moveTable.block(SIGNED_GRADES);

export const SECOND_ROWS = { positionRows: positionTable.size, moveRows: moveTable.size };

/** What the first look has left. */
export interface FirstLook {
  readonly glances: Int16Array;
  readonly facts: Facts;
  readonly likelihoods: readonly number[];
}

export const glancedScore = (glances: Int16Array, index: number): number =>
  glances[index * GLANCE_FIELDS + QUIESCENT_SCORE];

/** The calculation must not be empty. */
export function secondFacts({ glances, facts, likelihoods }: FirstLook, calculation: Calculation): Facts {
  const rows: number[] = [];
  const starts = [0];
  const addSummary = (list: number, length: number): void => {
    for (let at = 0; at < length; at++) rows.push(facts.rows[facts.starts[list] + at]);
  };
  const calculated = Array.from(calculation.values(), (scores) => scores.map(bounded));
  const best = DEPTHS.map((_, step) => Math.max(...calculated.map((scores) => scores[step])));

  addSummary(0, POSITION_SUMMARY);
  rows.push(
    BEST_SCORE + signedGrade(deepestOf(best)),
    LOSS_OF_LIKELIEST + scoreGrade(deepestOf(best) - deepestOf(calculated[0])),
    OBVIOUSNESS + likelihoodGrade(Math.max(...likelihoods)),
  );
  starts.push(rows.length);
  for (const [index, likelihood] of likelihoods.entries()) {
    addSummary(1 + index, MOVE_SUMMARY);
    rows.push(LIKELIHOOD + likelihoodGrade(likelihood));
    const scores = calculation.get(index)?.map(bounded);
    if (scores) {
      for (const [step, score] of scores.entries()) {
        const grade = scoreGrade(best[step] - score);
        rows.push(LOSSES[step] + grade, COARSE_LOSSES[step] + (grade >> 2));
      }
      const score = deepestOf(scores);
      rows.push(
        OVER_GLANCE + signedGrade(score - glancedScore(glances, index)),
        OVER_SHALLOWEST + signedGrade(score - scores[0]),
        SCORE + signedGrade(score),
      );
    } else {
      rows.push(UNSEARCHED);
    }
    starts.push(rows.length);
  }
  return { rows: Int16Array.from(rows), starts: Int32Array.from(starts), moveCount: facts.moveCount };
}
