/** Static exchange evaluation (SEE): the outcome of trading on one square, cheapest attacker first. */
import type { List } from "../platform/arrays.ts";
import { bit, type Int, lowestSquare } from "../platform/numbers.ts";
import {
  CASTLING,
  fromOf,
  isPromotion,
  kindOf,
  type Move,
  promotedType,
  toOf,
  victimSquare,
} from "./move.ts";
import type { Position } from "./position.ts";
import { KING, PAWN, typeOf } from "./types.ts";

/** By piece type. The king is worth more than any trade can win. */
export const EXCHANGE_VALUES: List<Int> = [0, 100, 320, 320, 500, 950, 20000];

/** What the move wins before any reply. */
export function materialGain(position: Position, move: Move): Int {
  if (kindOf(move) === CASTLING) return 0;
  const victim = EXCHANGE_VALUES[typeOf(position.pieceAt(victimSquare(move)))];
  return isPromotion(move) ? victim + EXCHANGE_VALUES[promotedType(move)] - EXCHANGE_VALUES[PAWN] : victim;
}

/** SEE with a threshold: whether the exchange that the move starts wins at least `threshold`. Pins are ignored. */
export function exchangeAtLeast(position: Position, move: Move, threshold: Int): boolean {
  const from = fromOf(move);
  // `surplus` is what the side that captured last has above its goal, and `exposed` what it may lose.
  let surplus = materialGain(position, move) - threshold;
  if (surplus < 0) return false;
  let exposed = EXCHANGE_VALUES[isPromotion(move) ? promotedType(move) : typeOf(position.pieceAt(from))];
  if (exposed === EXCHANGE_VALUES[KING]) return true;

  let occupied = position.occupied & ~(bit(from) | bit(victimSquare(move)));
  let leader = position.sideToMove;
  while (surplus < exposed) {
    const side = leader ^ 1;
    const attackers = position.attackers(toOf(move), side, occupied);
    if (attackers === 0n) break;
    let type = PAWN;
    while ((attackers & position.pieces(side, type)) === 0n) type++;
    occupied ^= bit(lowestSquare(attackers & position.pieces(side, type)));
    // The goals are complementary: one side needs to reach the threshold, the other to stay below it.
    surplus = exposed - surplus - 1;
    exposed = EXCHANGE_VALUES[type];
    leader = side;
  }
  return leader === position.sideToMove;
}
