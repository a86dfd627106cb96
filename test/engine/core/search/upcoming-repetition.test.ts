import fc from "fast-check";
import { expect, it } from "vitest";
import { isNoisy } from "../../../../engine/core/board/move.ts";
import { canRepeat } from "../../../../engine/core/search/upcoming-repetition.ts";
import { START_FEN } from "../../../../engine/formats/fen.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { positionAfter } from "../../../support/positions.ts";

/** With so few moves, random ones often repeat. The rooks also get in each other's way. */
const CRAMPED = "k1r5/pppp4/PPPP4/8/8/4pppp/4PPPP/R4R1K w - - 0 1";

function repeatsByTrial(position, ply) {
  return legalMoves(position).some((move) => {
    position.makeMove(move);
    const { key } = position.state;
    let repeats = false;
    for (let back = 1, state = position.state.previous; back <= ply; back++, state = state.previous)
      repeats ||= state.key === key;
    position.unmakeMove();
    return repeats;
  });
}

it("claims a repetition only where a legal move returns to a position after the root", () => {
  let claims = 0;
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 30, maxLength: 30 }), (choices) => {
      const position = positionAfter(CRAMPED);
      for (const choice of choices) {
        const moves = legalMoves(position).filter((move) => !isNoisy(move));
        if (moves.length === 0) return;
        position.makeMove(moves[choice % moves.length]);
        if (!canRepeat(position, position.ply)) continue;
        claims++;
        expect(repeatsByTrial(position, position.ply)).toBe(true);
      }
    }),
  );
  expect(claims).toBeGreaterThan(20);
});

it.each([
  ["a knight that can go back", "e2e3 g8f6 g1f3 f6g8", 4, true],
  ["the same, if that position is the root", "e2e3 g8f6 g1f3 f6g8", 3, false],
  ["an opponent who has not gone back", "e2e3 g8f6 g1f3 f6d5", 4, false],
])("sees %s", (_, line, ply, repeats) => {
  expect(canRepeat(positionAfter(START_FEN, line), ply)).toBe(repeats);
});
