import { expect, it } from "vitest";
import { PARAMETERS } from "../../../../engine/core/parameters.ts";
import { position } from "../../../../engine/core/search/context.ts";
import { corrected, learnError } from "../../../../engine/core/search/correction.ts";
import { learnFromFailLow, learnFromResearch } from "../../../../engine/core/search/learning.ts";
import {
  adjustButterfly,
  adjustHistory,
  historyOf,
} from "../../../../engine/core/search/ordering/history.ts";
import { parseFen } from "../../../../engine/formats/fen.ts";
import { makeUci } from "../../../../engine/formats/notation.ts";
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

it("rewards a move that left the opponent no good reply", () => {
  expect(historyAfter((child) => learnFromFailLow(child, 3))).toBeGreaterThan(0);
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
