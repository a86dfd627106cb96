import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../../engine/bridge/core.ts";
import { checkedTarget, onBoard } from "../../support/cores.ts";
import { playOut, positionAfter, randomGames, STARTS } from "../../support/positions.ts";

const { board } = new Core(checkedTarget);

const factsOf = (loaded) => [
  loaded.lowKey,
  loaded.highKey,
  loaded.halfmoveClock,
  loaded.hasRepeated,
  loaded.ending,
  loaded.legalMoves(),
];

function movesTo(position) {
  const moves = [];
  for (; position.state.move; position.unmakeMove()) moves.unshift(position.state.move);
  return moves;
}

describe("a game loaded into the core", () => {
  it("is its last position, however long it is", () => {
    fc.assert(
      fc.property(randomGames(STARTS, 400), (game) => {
        const position = playOut(game);
        const expected = factsOf(onBoard(position));
        board.loadGame({ fen: game.fen, moves: movesTo(position) });
        expect(factsOf(board)).toEqual(expected);
      }),
      { numRuns: 30 },
    );
  });

  it("keeps its repetitions", () => {
    const fen = "4k3/8/8/8/8/8/4P3/4K3 w - - 0 1";
    const moves = movesTo(positionAfter(fen, "e1d1 e8d8 d1e1 d8e8 e1d1 e8d8 d1e1 d8e8"));
    board.loadGame({ fen, moves: moves.slice(0, 3) });
    expect([board.hasRepeated, board.ending]).toEqual([false, undefined]);
    board.loadGame({ fen, moves });
    expect([board.hasRepeated, board.ending]).toEqual([true, "repetition"]);
  });
});
