/** Static exchange evaluation: the outcome of trading on one square, cheapest attacker first. */
import {
  bishopAttacks,
  hi,
  kingAttacks,
  knightAttacks,
  lo,
  pawnAttacks,
  rookAttacks,
  type SetHandle,
} from "./attacks.ts";
import { bitHi, bitLo } from "./bitboard.ts";
import {
  CASTLING,
  EN_PASSANT,
  fromOf,
  isPromotion,
  kindOf,
  type Move,
  promotedType,
  toOf,
  victimSquare,
} from "./move.ts";
import type { Position } from "./position.ts";
import { KING, KNIGHT, PAWN, QUEEN, ROOK, typeOf } from "./types.ts";

/** Indexed by piece type. The king is worth more than any trade can win. */
export const EXCHANGE_VALUES = Int32Array.of(0, 100, 320, 320, 500, 950, 20000);

/** What the move wins before any reply. */
export function materialGain(position: Position, move: Move): number {
  if (kindOf(move) === CASTLING) return 0;
  const victim = EXCHANGE_VALUES[typeOf(position.pieceAt(victimSquare(move)))];
  return isPromotion(move) ? victim + EXCHANGE_VALUES[promotedType(move)] - EXCHANGE_VALUES[PAWN] : victim;
}

/** Whether the exchange that the move starts wins at least `threshold`. Pins are ignored. */
export function exchangeAtLeast(position: Position, move: Move, threshold: number): boolean {
  const from = fromOf(move);
  const to = toOf(move);
  // `surplus` is what the side that captured last has above its goal, and `exposed` what it may lose.
  let surplus = materialGain(position, move) - threshold;
  if (surplus < 0) return false;
  let exposed = EXCHANGE_VALUES[isPromotion(move) ? promotedType(move) : typeOf(position.pieceAt(from))];
  if (surplus >= exposed || exposed === EXCHANGE_VALUES[KING]) return true;

  const vacated = kindOf(move) === EN_PASSANT ? victimSquare(move) : to;
  let occupiedLo = position.occupiedLo & ~(bitLo(from) | bitLo(vacated));
  let occupiedHi = position.occupiedHi & ~(bitHi(from) | bitHi(vacated));
  let leader = position.sideToMove;
  if (!position.isAttacked(to, leader ^ 1, occupiedLo, occupiedHi)) return true;
  while (surplus < exposed) {
    const side = leader ^ 1;
    const diagonal = bishopAttacks(to, occupiedLo, occupiedHi);
    const straight = rookAttacks(to, occupiedLo, occupiedHi);
    let type = PAWN;
    for (; type <= KING; type++) {
      let sources: SetHandle = diagonal;
      if (type === PAWN) sources = pawnAttacks(leader, to);
      else if (type === KNIGHT) sources = knightAttacks(to);
      else if (type === ROOK) sources = straight;
      else if (type === KING) sources = kingAttacks(to);
      const more = type === QUEEN ? straight : sources;
      const attackersLo = (lo(sources) | lo(more)) & position.piecesLo(side, type) & occupiedLo;
      const attackersHi = (hi(sources) | hi(more)) & position.piecesHi(side, type) & occupiedHi;
      if ((attackersLo | attackersHi) === 0) continue;
      if (attackersLo !== 0) occupiedLo ^= attackersLo & -attackersLo;
      else occupiedHi ^= attackersHi & -attackersHi;
      break;
    }
    if (type > KING) break;
    // The goals are complementary: one side needs to reach the threshold, the other to stay below it.
    surplus = exposed - surplus - 1;
    exposed = EXCHANGE_VALUES[type];
    leader = side;
  }
  return leader === position.sideToMove;
}
