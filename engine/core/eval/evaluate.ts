import type { Position } from "../board/position.ts";
import type { Int } from "../platform/numbers.ts";
import { INFINITE, NO_SCORE } from "../score.ts";
import { evaluateClassically } from "./classical/classical.ts";
import { withDrawnMaterial } from "./drawn-material.ts";
import { knownScore } from "./known-endings.ts";
import { fullScore, hasNetwork, scorePlacement, skipsPatterns } from "./nnue/nnue.ts";

let isRough = false;

/** Whether the last evaluation was a rough one. */
export function wasRough(): boolean {
  return isRough;
}

/** The static evaluation, for the side to move: by the network if one is loaded, or else by the classical terms. */
export function evaluate(position: Position): Int {
  return evaluateLazily(position, -INFINITE, INFINITE);
}

/** Lazy evaluation: quicker and rougher where the score is not between the two limits. */
export function evaluateLazily(position: Position, floor: Int, ceiling: Int): Int {
  isRough = false;
  if (!hasNetwork()) return evaluateClassically(position);
  const known = knownScore(position);
  if (known !== NO_SCORE) return known;
  const roughScore = scorePlacement(position);
  isRough = skipsPatterns(roughScore, floor, ceiling);
  return withDrawnMaterial(position, isRough ? roughScore : fullScore(position, roughScore));
}
