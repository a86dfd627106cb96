import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { listPatterns } from "../../../../engine/core/eval/patterns/patterns.ts";
import * as rowsModule from "../../../../engine/core/eval/patterns/rows.ts";
import { makeFen, parseFen } from "../../../../engine/formats/fen.ts";
import { flipColours, playOut, randomGames, STARTS } from "../../../support/positions.ts";

const ROWS = { ...rowsModule };

/** The number of values of each fact, family by family. */
const FACTS = {
  PIECE_SAFETY: { type: 4, wellPosted: 2, defenders: 3, attackers: 4, mobility: 8 },
  PIECE_TARGETS: { type: 4, target: 6, defenders: 3, attackedTwice: 2 },
  ATTACKED_PAWN: { rank: 6, fromEdge: 4, attackedTwice: 2, defenders: 3 },
  PASSER_PATH: { rank: 6, fromEdge: 4, blocked: 2, stopAttacked: 2, stopDefended: 2, contested: 2 },
  PASSER_KINGS: { progress: 5, ours: 5, theirs: 6, enemyPieces: 2 },
  PASSER_SUPPORT: {
    progress: 5,
    ourRook: 2,
    theirRook: 2,
    connected: 2,
    outruns: 2,
    attacked: 2,
    defended: 2,
  },
  PAWN_SPREAD: { width: 9, files: 6, unopposed: 4 },
  KING_TO_PAWNS: { steps: 8, blocked: 5, enemyPieces: 2 },
  KING_RING: { attacked: 6, attackedTwice: 4, flights: 4, queen: 2 },
  CHECKS: { knight: 3, bishop: 3, rook: 3, queen: 3, contact: 2, room: 2 },
  KING_SCREEN: { isTheirs: 2, screen: 6, slider: 3, attackedTwice: 2 },
  COMING_THREATS: { push: 2, knightAtQueen: 2, knightAtRook: 2, fork: 2, lineAtQueen: 2, pushes: 4 },
  ARMY: { pawns: 9, knights: 3, bishops: 3, rooks: 3, queen: 2 },
  LONE_BISHOP: { pawns: 7, blocked: 4, rival: 3 },
  BALANCE: { pawns: 6, pawnLead: 7, pieces: 6, pieceLead: 7 },
};

const sizeOf = (family) => Object.values(FACTS[family]).reduce((product, values) => product * values);
const rowsOf = (fen) => [...ROWS.PATTERN_LIST.subarray(0, listPatterns(parseFen(fen)))].sort((a, b) => a - b);

/** The facts of the family's rows for the side to move. */
function factsOf(family, fen) {
  const rows = rowsOf(fen).map((row) => row - ROWS[family]);
  return rows
    .filter((row) => row >= 0 && row < sizeOf(family))
    .map((row) => {
      let rest = sizeOf(family);
      return Object.values(FACTS[family]).map((values) => {
        rest /= values;
        return Math.floor(row / rest) % values;
      });
    });
}

function mirrorFiles(fen) {
  const [board, side] = fen.split(" ");
  return `${board.replace(/[^/]+/g, (rank) => [...rank].reverse().join(""))} ${side}`;
}

describe("the patterns", () => {
  it("have a row for every combination of facts, and no other", () => {
    let next = 0;
    for (const family of Object.keys(FACTS)) {
      expect([family, ROWS[family]]).toEqual([family, family === "BALANCE" ? 2 * next : next]);
      next = ROWS[family] + sizeOf(family);
    }
    expect(ROWS.PATTERN_ROWS).toBe(next);
  });

  it.each([
    ["PIECE_SAFETY", "a knight on an outpost", "4k3/8/3p4/3N4/4P3/8/8/4K3 w", [[0, 1, 2, 0, 5]]],
    ["PIECE_SAFETY", "a rook that a bishop has trapped", "4k3/8/8/8/8/8/Pb6/R1K5 w", [[2, 0, 0, 3, 1]]],
    [
      "PIECE_TARGETS",
      "a loose rook, but no pawn that a pawn defends",
      "7k/2p5/1p3r2/3N4/8/8/8/4K3 w",
      [
        [0, 0, 0, 0],
        [0, 3, 0, 0],
      ],
    ],
    ["ATTACKED_PAWN", "one attacked twice and defended once", "3r2k1/8/1b6/8/3P4/4K3/8/8 w", [[2, 3, 1, 1]]],
    ["PASSER_PATH", "only the front one of two", "8/1k6/8/1P6/8/1P6/8/6K1 w", [[3, 1, 0, 1, 0, 1]]],
    ["PASSER_PATH", "none that a neighbour can stop", "6k1/p7/8/1P6/8/8/8/6K1 w", []],
    ["PASSER_KINGS", "the distances to the stop", "8/8/4k3/1P6/8/K7/8/8 w", [[2, 2, 3, 0]]],
    ["PASSER_SUPPORT", "a king outside the square", "8/8/5k2/1P6/8/8/8/1R4K1 w", [[2, 1, 0, 0, 1, 0, 1]]],
    ["PASSER_SUPPORT", "a king inside it", "8/8/4k3/1P6/8/8/6K1/1r6 w", [[2, 0, 1, 0, 0, 1, 0]]],
    ["PAWN_SPREAD", "both wings", "6k1/6p1/8/8/8/1P6/1P3PP1/6K1 w", [[6, 3, 2]]],
    ["KING_TO_PAWNS", "the base of a chain", "6k1/1p6/2p5/2P5/8/4K3/8/8 w", [[4, 1, 0]]],
    ["KING_RING", "a battery at h7", "5rk1/5ppp/8/6NQ/8/8/8/6K1 w", [[2, 2, 1, 1]]],
    ["CHECKS", "a supported check beside the king", "5rk1/5ppp/8/6NQ/8/8/8/6K1 w", [[0, 0, 0, 2, 1, 0]]],
    ["CHECKS", "a check that loses the rook", "r5k1/5pp1/8/8/8/8/8/3R2K1 w", [[0, 0, 1, 0, 0, 1]]],
    [
      "KING_SCREEN",
      "a discovery and a pin",
      "4k3/3n4/8/1B2N3/8/8/8/4R1K1 w",
      [
        [0, 1, 1, 0],
        [1, 1, 0, 1],
      ],
    ],
    ["COMING_THREATS", "a knight's fork", "r3k3/8/8/3N4/8/8/8/4K3 w", [[0, 0, 1, 1, 0, 0]]],
    ["COMING_THREATS", "a double step at a knight", "4k3/8/8/3n4/8/8/2P5/4K3 w", [[1, 0, 0, 0, 0, 1]]],
    ["ARMY", "no more than two of a kind", "4k3/8/8/8/8/8/PPP5/NNNBK2Q w", [[3, 2, 1, 0, 1]]],
    ["LONE_BISHOP", "a bad one against the other colour", "2b1k3/8/8/4p3/3pP3/3P4/5P2/2B1K3 w", [[1, 0, 1]]],
    ["BALANCE", "the exchange down for a pawn", "r3k3/p7/8/8/8/8/PP6/2B1K3 w", [[1, 4, 1, 2]]],
  ])("of %s see %s", (family, _, fen, facts) => {
    expect(factsOf(family, fen)).toEqual(facts);
  });

  it("are the same with the colours exchanged, and with the files mirrored", () => {
    fc.assert(
      fc.property(randomGames(undefined, 200), (game) => {
        const fen = makeFen(playOut(game));
        expect(rowsOf(flipColours(fen))).toEqual(rowsOf(fen));
        expect(rowsOf(mirrorFiles(fen))).toEqual(rowsOf(fen));
      }),
      { numRuns: 150 },
    );
  });

  it("stay as the networks of format 3 know them", () => {
    const hash = createHash("sha256");
    for (const fen of STARTS)
      playOut({ fen, seed: 1, plies: 150 }, (position) => hash.update(rowsOf(makeFen(position)).join()));
    expect(hash.digest("hex").slice(0, 16)).toBe("15e8e4737edc2fc7");
  });
});
