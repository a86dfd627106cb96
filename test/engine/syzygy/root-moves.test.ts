import { describe, expect, it } from "vitest";
import type { Move } from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { makeFen, parseFen } from "../../../engine/formats/fen.ts";
import { makeUci, parseUci } from "../../../engine/formats/notation.ts";
import { endingOf, legalMoves } from "../../../engine/formats/rules.ts";
import { Random } from "../../../engine/play/random.ts";
import { rankRootMoves } from "../../../engine/syzygy/root-moves.ts";
import type { Tablebase } from "../../../engine/syzygy/tablebase.ts";
import { onBoard } from "../../support/cores.ts";
import { hasSharedData } from "../../support/paths.ts";
import { openTables, randomPosition, tableNames } from "../../support/tables.ts";

function rank(tablebase: Tablebase, fen: string, history: string[] = []) {
  const position = parseFen(fen);
  for (const move of history) position.makeMove(parseUci(position, move));
  const [ranking] = rankRootMoves(tablebase, onBoard(position), legalMoves(position));
  return ranking && { ...ranking, moves: ranking.moves.map((move) => makeUci(move)).sort() };
}

/** Both sides keep to the ranked moves. Returns how the game ended, and for whom. */
function playOut(tablebase: Tablebase, position: Position, choose: (moves: Move[]) => Move): string {
  const starter = position.sideToMove;
  while (!endingOf(position)) {
    const [ranking] = rankRootMoves(tablebase, onBoard(position), legalMoves(position));
    position.makeMove(choose(ranking?.moves ?? expect.unreachable(makeFen(position))));
  }
  return `${endingOf(position)} by the ${position.sideToMove === starter ? "defender" : "attacker"}`;
}

/** A win that takes some time, with the clock so far on that only a few plies can be wasted. */
function tightWin(tablebase: Tablebase, ending: string, random: Random): Position {
  for (;;) {
    const position = randomPosition(ending, random);
    const dtz = tablebase.probeDtz(onBoard(position));
    if (dtz > 10) return parseFen(makeFen(position).replace(/0 1$/, `${90 - dtz} 99`));
  }
}

describe.skipIf(!hasSharedData)("rankRootMoves", { timeout: 30_000 }, () => {
  const tables = (): Tablebase => openTables().tablebase;

  it.each(["KQvKR", "KBNvK", "KPvK"])("wins %s by random choices", (ending) => {
    const tablebase = tables();
    const random = new Random(1);
    const position = tightWin(tablebase, ending, random);
    expect(playOut(tablebase, position, (moves) => random.pick(moves))).toBe("checkmate by the attacker");
  });

  it("wins with a player who takes back his last move whenever he may", () => {
    const position = parseFen("8/8/8/4k3/8/8/8/R3K3 w");
    const undoing = (moves: Move[]): Move => {
      const last = position.ply < 2 ? "" : makeUci(position.state.previous.move);
      return moves.find((move) => makeUci(move) === last.slice(2) + last.slice(0, 2)) ?? moves[0];
    };
    expect(playOut(tables(), position, undoing)).toBe("checkmate by the attacker");
  });

  it("narrows the choice as the clock runs out", () => {
    const mateInTwo = (clock: number) => rank(tables(), `7k/8/8/8/8/8/R7/1R2K3 w - - ${clock} 90`);
    expect(mateInTwo(0)?.moves.length).toBeGreaterThan(20);
    expect(mateInTwo(97)).toMatchObject({ moves: expect.arrayContaining(["a2a7", "b1b7"]), wdl: 2 });
    expect(mateInTwo(97)?.moves).not.toContain("e1e2");
    expect(mateInTwo(98)?.wdl).toBe(1);
  });

  it("counts a mate on the hundredth half-move as a win", () => {
    expect(rank(tables(), "4k3/8/4K3/8/8/8/8/R7 w - - 99 90")).toEqual({
      moves: ["a1a8"],
      wdl: 2,
      usedDtz: true,
    });
  });

  it("keeps only the moves that hold a draw", () => {
    expect(rank(tables(), "8/8/8/8/8/8/1q5k/K7 w")).toEqual({ moves: ["a1b2"], wdl: 0, usedDtz: true });
    expect(rank(tables(), "8/4k3/4P3/4K3/8/8/8/8 b")?.moves).toEqual(["e7e8"]);
  });

  it("puts every move in a group, best first", () => {
    const position = parseFen("8/8/1R3K2/8/8/8/7n/k7 w - - 0 80");
    const groups = rankRootMoves(tables(), onBoard(position), legalMoves(position));
    expect(groups.map(({ wdl, moves }) => [wdl, moves.length])).toEqual([
      [2, 2],
      [0, 17],
    ]);
  });

  it("resists for as long as it can", () => {
    const tablebase = tables();
    const position = parseFen("8/2K5/4B3/3N4/8/8/4k3/8 b");
    const [ranking] = rankRootMoves(tablebase, onBoard(position), legalMoves(position));
    expect(ranking?.wdl).toBe(-2);
    expect(new Set(ranking?.moves.map((move) => tablebase.dtzOfMove(onBoard(position), move)))).toEqual(
      new Set([-53]),
    );
    expect(rank(tablebase, "8/2K5/4B3/3N4/8/8/4k3/8 b - - 60 90")?.wdl).toBe(-1);
  });

  it("takes a third repetition when lost, and does not offer one when winning", () => {
    const shuffle = ["a1a2", "e5e6", "a2a1", "e6e5", "a1a2", "e5e6", "a2a1"];
    const fen = "8/8/8/4k3/8/8/8/R3K3 w";
    expect(rank(tables(), fen, shuffle)).toMatchObject({ moves: ["e6e5"], wdl: 0 });
    const position = parseFen(fen);
    for (const move of shuffle.slice(0, -1)) position.makeMove(parseUci(position, move));
    expect(rankRootMoves(tables(), onBoard(position), [parseUci(position, "a2a1")])[0].wdl).toBe(0);
  });

  it("falls back to WDL without the DTZ files", () => {
    const { tablebase, problems } = openTables({ names: tableNames().filter((name) => name.endsWith("w")) });
    expect(rank(tablebase, "8/8/8/8/8/8/1k6/R6K w")).toEqual({
      moves: ["a1a4", "a1a5", "a1a6", "a1a7", "a1a8", "a1d1", "a1e1", "a1f1", "a1g1"],
      wdl: 2,
      usedDtz: false,
    });
    expect(problems).toEqual(['"KRvK.rtbz" is missing']);
  });

  it.each(["4k3/8/8/8/8/8/8/4K2R w K", "4k3/8/8/8/8/8/PPP5/4K3 w", "R3k3/8/4K3/8/8/8/8/8 b"])(
    "has no answer for %s",
    (fen) => {
      expect(rank(tables(), fen)).toBeUndefined();
    },
  );
});
