import { expect, it } from "vitest";
import { fromOf } from "../../../../engine/core/board/move.ts";
import { LOWER_BOUND, UPPER_BOUND } from "../../../../engine/core/entry.ts";
import { PARAMETERS } from "../../../../engine/core/parameters.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { corrected, learnError } from "../../../../engine/core/search/correction.ts";
import { learnFromFailLow, learnFromResearch } from "../../../../engine/core/search/learning.ts";
import {
  adjustButterfly,
  adjustContinuations,
  adjustHistory,
  adjustPawnHistory,
  historyOf,
} from "../../../../engine/core/search/ordering/history.ts";
import { ALL_NODE, CUT_NODE } from "../../../../engine/core/search/stack.ts";
import { parseFen } from "../../../../engine/formats/fen.ts";
import { makeUci, parseUci } from "../../../../engine/formats/notation.ts";
import { moveIn, only, QUIET } from "../../../support/single-rules.ts";

/** The history of a quiet move, after a lesson that is given while it is on the board. */
function historyAfter(lesson) {
  const { node } = only("", QUIET);
  const move = moveIn(QUIET, "h2h3");
  node.threats.update(position);
  position.makeMove(move);
  lesson(node.child);
  position.unmakeMove();
  return historyOf(position, node.threats, move);
}

it.each([
  ["where a cutoff was expected", CUT_NODE, 0, 1],
  ["if the replies fell far short of the evaluation", ALL_NODE, -100, 1],
  ["only then", ALL_NODE, 0, 0],
])("rewards a move that left the opponent no good reply %s", (_, type, best, sign) => {
  const lesson = (child) => learnFromFailLow(Object.assign(child, { type, staticEval: 0 }), best, 3);
  expect(Math.sign(historyAfter(lesson))).toBe(sign);
});

it.each([
  [LOWER_BOUND, 50, 1],
  [UPPER_BOUND, -50, 0],
])("rewards a quiet hash move only if its stored bound cuts off: kind %i", (kind, score, sign) => {
  const { node, seed, test, children } = only("", QUIET);
  const move = moveIn(QUIET, "h2h3");
  seed(0, LOWER_BOUND, -900, move);
  seed(5, kind, score, move);
  expect([test(0, 3), children()]).toEqual([score, []]);
  node.threats.update(position);
  expect(Math.sign(historyOf(position, node.threats, move))).toBe(sign);
});

it("rewards a late move that left the opponent no good reply", () => {
  const lesson = (child) => {
    child.parent.moveNumber = 20;
    learnFromFailLow(Object.assign(child, { type: ALL_NODE, staticEval: 0 }), 0, 3);
  };
  expect(historyAfter(lesson)).toBeGreaterThan(0);
});

it("knows a move among the same pawns", () => {
  const { core, node } = only("", QUIET, { parameters: { historyPawnQuarters: 4 } });
  const move = moveIn(QUIET, "h2h3");
  adjustPawnHistory(position.state, position.pieceAt(fromOf(move)), move, 1000);
  const historyIn = (fen) => {
    core.board.load(parseFen(fen));
    node.threats.update(position);
    return historyOf(position, node.threats, move);
  };
  expect([historyIn(QUIET.replace("1N6", "2B5")), historyIn(QUIET.replace("5ppp", "6pp"))]).toEqual([
    1000, 0,
  ]);
});

it("knows a move as the follow-up to the one four plies back", () => {
  const { core, node } = only("", QUIET, { parameters: { historyPawnQuarters: 0 } });
  const move = moveIn(QUIET, "h2h3");
  const historyAfterLine = (line) => {
    core.board.load(parseFen(QUIET));
    for (const text of line.split(" ")) position.makeMove(parseUci(position, text));
    node.threats.update(position);
    return historyOf(position, node.threats, move);
  };
  historyAfterLine("b3d4 b6d5 g1f1 g8f8");
  adjustContinuations(position.state, position.pieceAt(fromOf(move)), move, 1000);
  expect([historyAfterLine("b3d4 b6a4 g2g3 g7g6"), historyAfterLine("b3c5 b6a4 g2g3 g7g6")]).toEqual([
    250, 0,
  ]);
});

it("rewards a reduced move that holds at the full depth, and penalises one that does not", () => {
  expect(historyAfter(() => learnFromResearch(true, 3))).toBeGreaterThan(0);
  expect(historyAfter(() => learnFromResearch(false, 3))).toBeLessThan(0);
});

it("keeps only a share of the butterfly history for the next search", () => {
  const { core, node } = only("", QUIET);
  const move = moveIn(QUIET, "h2h3");
  node.threats.update(position);
  adjustButterfly(position.sideToMove, node.threats, move, 1000);
  core.ageHistory();
  expect(historyOf(position, node.threats, move)).toBe(10 * PARAMETERS.historyKeptPercent);
});

it("tries a capture that loses a little before the quiet moves, once it has often cut off", () => {
  const fen = "6k1/5ppp/1p6/n7/8/8/5PPP/R5K1 w - - 0 1";
  const firstAfter = (cutoffs) => {
    const { node } = only("", fen, { parameters: { orderingSoundCaptureDivisor: 16 } });
    node.threats.update(position);
    for (let count = 0; count < cutoffs; count++)
      adjustHistory(position, node.threats, moveIn(fen, "a1a5"), 1000);
    node.picker.start(0);
    return makeUci(node.picker.next(position));
  };
  expect(firstAfter(0)).not.toBe("a1a5");
  expect(firstAfter(5)).toBe("a1a5");
});

it("carries an error of the evaluation over to other positions after the same move", () => {
  const { core } = only("", QUIET);
  const play = (fen, move) => {
    core.board.load(parseFen(fen));
    position.makeMove(moveIn(fen, move));
  };
  // No pawns, pieces or starting square in common.
  const other = "r3k3/pp6/8/8/8/5N2/PP6/4K3 w - - 0 1";
  play(QUIET, "b3d4");
  learnError(position, 500, 4);
  play(other, "f3d4");
  expect(corrected(position, 0)).toBeGreaterThan(0);
  play(other, "f3e5");
  expect(corrected(position, 0)).toBe(0);
});
