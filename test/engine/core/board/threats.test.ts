import fc from "fast-check";
import { expect, it } from "vitest";
import { Threats } from "../../../../engine/core/board/threats.ts";
import { makeFen } from "../../../../engine/formats/fen.ts";
import { playOut, randomGames } from "../../../support/positions.ts";
import { attacksOf, has, occupancy, referenceState } from "../../../support/reference-generator.ts";

const SQUARES = [...Array(64).keys()];
const WORTH = { p: 1, n: 3, b: 3, r: 5, q: 9, k: 99 };

it("finds the threats that the reference generator finds", () => {
  const threats = new Threats();
  fc.assert(
    fc.property(randomGames(), (game) => {
      const position = playOut(game);
      threats.update(position);
      const { pieces, white } = referenceState(makeFen(position, true));
      const enemies = pieces.filter((piece) => piece.white !== white);
      const king = enemies.find((piece) => piece.type === "k").square;
      const attackedBy = (attackers) => {
        const set = attackers.reduce((sum, piece) => sum | attacksOf(piece, occupancy(pieces)), 0n);
        return SQUARES.filter((square) => has(set, square));
      };
      expect(SQUARES.filter((square) => threats.attacks(square))).toEqual(attackedBy(enemies));
      for (const [index, type] of [..."pnbrq"].entries()) {
        expect(SQUARES.filter((square) => threats.endangers(index + 1, square))).toEqual(
          attackedBy(enemies.filter((piece) => WORTH[piece.type] < WORTH[type])),
        );
        expect(SQUARES.filter((square) => threats.checksFrom(index + 1, square))).toEqual(
          SQUARES.filter((square) => has(attacksOf({ type, white, square }, occupancy(pieces)), king)),
        );
      }
    }),
  );
});
