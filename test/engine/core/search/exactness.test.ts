import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import {
  isFiftyMoveDraw,
  isInsufficientMaterial,
  stoodTwiceBy,
} from "../../../../engine/core/board/draws.ts";
import { exchangeAtLeast } from "../../../../engine/core/board/exchange.ts";
import { isNoisy, isPromotion, promotedType } from "../../../../engine/core/board/move.ts";
import { QUEEN } from "../../../../engine/core/board/types.ts";
import { isMate, matedIn, UNMEASURED_WIN } from "../../../../engine/core/score.ts";
import { ALGORITHM_NAMES } from "../../../../engine/drivers/algorithms.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { TARGETS } from "../../../support/cores.ts";
import { PINNED_PAWNS, playOut, randomGames } from "../../../support/positions.ts";
import { classical, searchHere } from "../../../support/searching.ts";

function after(position, move, value) {
  position.makeMove(move);
  const score = 0 - value();
  position.unmakeMove();
  return score;
}

/** No window, no table, no ordering. */
function minimax(position, depth, ply) {
  if (
    stoodTwiceBy(position, position.ply - ply) ||
    isFiftyMoveDraw(position) ||
    isInsufficientMaterial(position)
  )
    return 0;
  if (depth === 0) return quiescence(position, ply);
  const scores = legalMoves(position).map((move) =>
    after(position, move, () => minimax(position, depth - 1, ply + 1)),
  );
  return scores.length === 0 && !position.inCheck ? 0 : Math.max(matedIn(ply), ...scores);
}

/** Each leaf starts with an open window, so its value is exact; without one the captures would take minutes. */
function quiescence(position, ply, alpha = -Infinity, beta = Infinity) {
  if (isInsufficientMaterial(position) || isFiftyMoveDraw(position)) return 0;
  const isSound = (move) =>
    isNoisy(move) &&
    (!isPromotion(move) || promotedType(move) === QUEEN) &&
    exchangeAtLeast(position, move, 0);
  let best = position.inCheck ? matedIn(ply) : classical.evaluate(position);
  for (const move of best < beta ? legalMoves(position) : []) {
    if (best >= beta || !(position.inCheck || isSound(move))) continue;
    best = Math.max(
      best,
      after(position, move, () => quiescence(position, ply + 1, -beta, -Math.max(alpha, best))),
    );
  }
  return best;
}

const CORES = TARGETS.map(([, target]) => new Core(target));

function expectMinimax(position, depth, entries) {
  const values = new Map(
    legalMoves(position).map((move) => [move, after(position, move, () => minimax(position, depth - 1, 1))]),
  );
  const value = Math.max(...values.values());
  for (const [algorithm, core] of ALGORITHM_NAMES.flatMap((name) => CORES.map((each) => [name, each]))) {
    const { score, moves } = searchHere(position, { depth }, { core, algorithm, entries, selective: false });
    expect(values.get(moves[0]), `the move of ${algorithm}`).toBe(value);
    if (algorithm === "MTDbest") expect(score).toBeLessThanOrEqual(Math.max(value, -UNMEASURED_WIN));
    else if (isMate(value)) expect([value, Math.sign(value) * UNMEASURED_WIN], algorithm).toContain(score);
    else expect(score, algorithm).toBe(value);
  }
}

describe("with Selective off, every algorithm on every target finds the minimax value and a move that has it", () => {
  const tables = fc.constantFrom(2, 64, 2 ** 14);

  it("in middlegames", () => {
    const starts = [
      "r2q1rk1/ppp2ppp/2n5/3p4/3P4/2N5/PPP2PPP/R2Q1RK1 w",
      "r3k2r/1b3ppp/8/1p6/8/5N2/PP3PPP/R3K2R w KQkq",
    ];
    fc.assert(
      fc.property(randomGames(starts, 12), fc.integer({ min: 1, max: 3 }), tables, (game, depth, entries) =>
        expectMinimax(playOut(game), depth, entries),
      ),
      { numRuns: 8 },
    );
  });

  it("in endings, with transpositions, mates and the fifty-move rule", () => {
    const starts = [
      PINNED_PAWNS,
      "7k/8/5K2/8/8/8/8/6R1 w - - 92 80",
      "8/5pk1/8/6P1/8/2K5/1p6/8 w",
      "k7/8/1K6/8/8/8/6p1/7B w",
    ];
    fc.assert(
      fc.property(randomGames(starts, 6), fc.integer({ min: 3, max: 4 }), tables, (game, depth, entries) =>
        expectMinimax(playOut(game), game.fen === PINNED_PAWNS ? 3 : depth, entries),
      ),
      { numRuns: 20 },
    );
  });
});
