import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import { perft } from "../../../../engine/drivers/perft.ts";
import { makeFen, parseFen, START_FEN } from "../../../../engine/formats/fen.ts";
import { makeUci } from "../../../../engine/formats/notation.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { Random } from "../../../../engine/play/random.ts";
import { onBoard, TARGETS } from "../../../support/cores.ts";
import { KIWIPETE, PINNED_PAWNS, PROMOTIONS, playOut, randomGames } from "../../../support/positions.ts";
import { referenceMoves, referenceState } from "../../../support/reference-generator.ts";

describe.each(TARGETS)("move generation in %s", (_, target) => {
  const core = new Core(target);

  it.each([
    [START_FEN, 4, 197281],
    [KIWIPETE, 3, 97862],
    [PINNED_PAWNS, 4, 43238],
    [PROMOTIONS, 3, 9467],
    ["bqnb1rkr/pp3ppp/3ppn2/2p5/5P2/P2P4/NPP1P1PP/BQ1BNRKR w HFhf - 2 9", 3, 12189],
    ["R6R/3Q4/1Q4Q1/4Q3/2Q4Q/Q4Q2/pp1Q4/kBNN1KB1 w - - 0 1", 1, 218],
  ])("counts %s to depth %i", (fen, depth, leaves) => {
    expect(perft(onBoard(fen, core), depth)).toBe(leaves);
  });

  it("agrees with the reference generator through random games", () => {
    fc.assert(
      fc.property(randomGames(), ({ fen, seed, plies }) => {
        const board = onBoard(fen, core);
        const random = new Random(seed);
        let state = referenceState(makeFen(parseFen(fen), true));
        for (let ply = 0; ply <= plies; ply++) {
          const expected = referenceMoves(state);
          const moves = board.legalMoves();
          expect(board.countLeaves(1)).toBe(moves.length);
          expect(moves.map((move) => makeUci(move, true)).sort()).toEqual([...expected.keys()].sort());
          if (moves.length === 0) break;
          const move = random.pick(moves);
          board.makeMove(move);
          state = expected.get(makeUci(move, true));
        }
      }),
      { numRuns: 60 },
    );
  });

  it("accepts exactly the generated moves among all 16-bit values", () => {
    const everyValue = Array.from({ length: 2 ** 16 }, (_, value) => value);
    fc.assert(
      fc.property(randomGames(undefined, 30), (game) => {
        const board = onBoard(playOut(game), core);
        expect(everyValue.filter((value) => board.isLegal(value))).toEqual(
          board.legalMoves().sort((a, b) => a - b),
        );
      }),
    );
  });
});

describe("a position", () => {
  it("keeps keys and checks as a new position has them, and takes every move back", () => {
    const snapshot = (position) => {
      const { key, pawnKey, whiteKey, blackKey, checkers, pinned } = position.state;
      return [makeFen(position), key, pawnKey, whiteKey, blackKey, checkers, pinned];
    };
    fc.assert(
      fc.property(randomGames(), (game) => {
        playOut(game, (position) => {
          const before = snapshot(position);
          for (const move of legalMoves(position)) {
            position.makeMove(move);
            position.unmakeMove();
          }
          expect(snapshot(position)).toEqual(before);
          expect(snapshot(parseFen(makeFen(position)))).toEqual(before);
        });
      }),
      { numRuns: 40 },
    );
  });
});
