import fc from "fast-check";
import { expect, it } from "vitest";
import { isNoisy, NO_MOVE } from "../../../../engine/core/board/move.ts";
import { setKiller } from "../../../../engine/core/search/ordering/history.ts";
import { StackEntry } from "../../../../engine/core/search/stack.ts";
import { makeUci } from "../../../../engine/formats/notation.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { playOut, positionAfter, randomGames } from "../../../support/positions.ts";

const { picker, threats } = new StackEntry(0);
const sorted = (moves) => [...moves].sort((a, b) => a - b);

function start(position, hashMove = NO_MOVE, killer = NO_MOVE) {
  setKiller(0, killer);
  threats.update(position);
  picker.start(hashMove);
}

function take(position, count = Infinity) {
  const moves = [];
  while (moves.length < count) {
    const move = picker.next(position);
    if (move === NO_MOVE) break;
    moves.push(move);
  }
  return moves;
}

it("hands out each legal move once, the hash move first", () => {
  fc.assert(
    fc.property(randomGames(), fc.nat(), fc.nat(), (game, first, second) => {
      const position = playOut(game);
      const legal = legalMoves(position);
      const quiet = legal.filter((move) => !isNoisy(move));
      const hashMove = legal[first % legal.length];
      start(position, hashMove, quiet[second % quiet.length]);
      const moves = take(position);
      expect(moves[0]).toBe(hashMove);
      expect(sorted(moves)).toEqual(sorted(legal));
    }),
  );
});

it("keeps the captures and checks, whenever it is told to skip the other quiet moves", () => {
  fc.assert(
    fc.property(randomGames(), fc.nat(12), (game, count) => {
      const position = playOut(game);
      start(position);
      const taken = take(position, count);
      picker.skipQuietsButChecks(position);
      const forcing = legalMoves(position).filter(
        (move) => !taken.includes(move) && (isNoisy(move) || threats.givesCheck(position, move)),
      );
      expect(sorted(take(position))).toEqual(sorted(forcing));
    }),
  );
});

it("keeps the queen's offer in a smothered mate", () => {
  const position = positionAfter("5r1k/6pp/7N/3Q4/8/8/8/K7 w - - 0 1");
  start(position);
  picker.skipQuietsButChecks(position);
  expect(take(position).map((move) => makeUci(move))).toEqual(["h6f7", "d5g8"]);
});
