/** Names the tactic by which a line wins a piece. A pattern counts only if the line cashes it in. */
import { between, pawnAttacks, pieceAttacks } from "../../../engine/core/board/attacks.ts";
import { contains } from "../../../engine/core/board/bitboard.ts";
import { CASTLING, fromOf, isCapture, kindOf, type Move, toOf } from "../../../engine/core/board/move.ts";
import { hasLegalMove } from "../../../engine/core/board/movegen.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import {
  colorOf,
  KING,
  PAWN,
  type PieceType,
  type Square,
  typeOf,
} from "../../../engine/core/board/types.ts";
import { type Bitboard, bit } from "../../../engine/core/platform/numbers.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import type { Tactic } from "../types.ts";
import { exchangeGain, VALUES, valueAt } from "./material.ts";

export interface FoundTactic {
  readonly name: Tactic["name"];
  readonly index: number;
  readonly targets: readonly Square[];
  readonly types: readonly PieceType[];
}

/** The position is the one after `move`, and `next` is the rest of the line. Gives the targets. */
type Pattern = (position: Position, move: Move, next: readonly Move[]) => Square[] | undefined;

/** A tactic that comes later than this is not what the player overlooked. */
const LATEST_INDEX = 4;
const SQUARES = Array.from({ length: 64 }, (_, square) => square);

const squaresOf = (set: Bitboard): Square[] => SQUARES.filter((square) => contains(set, square));
const typeAt = (position: Position, square: Square): PieceType => typeOf(position.pieceAt(square));
const takesOn = (move: Move | undefined, square: Square): move is Move =>
  move !== undefined && isCapture(move) && toOf(move) === square;

/** The pieces of the side to move that the piece on `from` attacks. */
function victimsOf(position: Position, from: Square, occupied = position.occupied): Square[] {
  const piece = position.pieceAt(from);
  const attacks =
    typeOf(piece) === PAWN ? pawnAttacks(colorOf(piece), from) : pieceAttacks(typeOf(piece), from, occupied);
  return squaresOf(attacks & position.side(position.sideToMove) & occupied);
}

/** Whether the attack is a threat: its target is dearer than the attacker, or undefended. */
function threatens(position: Position, from: Square, target: Square): boolean {
  return (
    valueAt(position, target) > valueAt(position, from) ||
    !position.isAttacked(target, position.sideToMove, position.occupied ^ bit(from))
  );
}

/** The piece that stands behind `front`, as seen from the line piece on `from`. */
function behind(position: Position, from: Square, front: Square): Square | undefined {
  return victimsOf(position, from, position.occupied ^ bit(front)).find((back) =>
    contains(between(from, back), front),
  );
}

/** Whether the piece on `square` is taken within so many plies, wherever it has gone. */
function isTaken(square: Square, next: readonly Move[], plies: number): boolean {
  let at = square;
  for (const move of next.slice(0, plies)) {
    if (takesOn(move, at)) return true;
    if (fromOf(move) === at) at = toOf(move);
  }
  return false;
}

const fork: Pattern = (position, move, [reply, capture]) => {
  const from = toOf(move);
  const targets = victimsOf(position, from).filter((target) => threatens(position, from, target));
  const taken = targets.find((target) => takesOn(capture, target) && fromOf(capture) === from);
  if (taken === undefined || toOf(reply) === from) return undefined;
  const others = targets.filter((target) => target !== taken && typeAt(position, target) !== PAWN);
  if (others.length === 0) return undefined;
  return [...others, taken].sort((a, b) => valueAt(position, b) - valueAt(position, a));
};

const skewer: Pattern = (position, move, [reply, capture]) => {
  const [from, front] = [toOf(move), fromOf(reply)];
  if (!victimsOf(position, from).includes(front) || !threatens(position, from, front)) return undefined;
  const back = behind(position, from, front);
  if (back === undefined || valueAt(position, back) > valueAt(position, front)) return undefined;
  return takesOn(capture, back) && fromOf(capture) === from ? [front, back] : undefined;
};

/** The move pins a piece, or attacks one that is pinned already. */
const pin: Pattern = (position, move, next) => {
  const them = position.sideToMove ^ 1;
  for (const front of victimsOf(position, toOf(move))) {
    if (typeAt(position, front) === PAWN || !isTaken(front, next, 4)) continue;
    for (const from of squaresOf(position.attackers(front, them, position.occupied))) {
      const back = behind(position, from, front);
      if (
        back === undefined ||
        valueAt(position, back) <= Math.max(valueAt(position, front), valueAt(position, from))
      )
        continue;
      // A piece that is traded off for its equal has not been lost to the pin.
      const isTraded =
        fromOf(next[0]) === front && valueAt(position, toOf(next[0])) >= valueAt(position, front);
      if (!isTraded) return [front, back];
    }
  }
  return undefined;
};

const discoveredAttack: Pattern = (position, move, [, capture]) => {
  const them = position.sideToMove ^ 1;
  for (const from of squaresOf(position.diagonalSliders(them) | position.straightSliders(them))) {
    if (from === toOf(move)) continue;
    const target = victimsOf(position, from).find((square) => contains(between(from, square), fromOf(move)));
    if (target === undefined || !threatens(position, from, target)) continue;
    const takesTarget = takesOn(capture, target) && fromOf(capture) === from;
    // Or the threat wins the time for the piece that moved to take something.
    const takesOther =
      isCapture(capture) && fromOf(capture) === toOf(move) && typeAt(position, target) !== PAWN;
    if (takesTarget || takesOther) return [target];
  }
  return undefined;
};

const trap: Pattern = (position, move, next) => {
  if (position.inCheck) return undefined;
  const moves = legalMoves(position);
  const target = victimsOf(position, toOf(move)).find((square) => {
    if ([PAWN, KING].includes(typeAt(position, square)) || contains(position.state.pinned, square))
      return false;
    if (!threatens(position, toOf(move), square) || !isTaken(square, next, 4)) return false;
    return moves.every((flight) => fromOf(flight) !== square || exchangeGain(position, flight) < 0);
  });
  return target === undefined ? undefined : [target];
};

const mateThreat: Pattern = (position) => {
  if (position.inCheck) return undefined;
  const king = position.kingSquare(position.sideToMove);
  position.makeNullMove();
  const isThreat = legalMoves(position).some((move) => {
    position.makeMove(move);
    const mates = position.inCheck && !hasLegalMove(position);
    position.unmakeMove();
    return mates;
  });
  position.unmakeNullMove();
  return isThreat ? [king] : undefined;
};

const PATTERNS: readonly [Tactic["name"], Pattern][] = [
  ["fork", fork],
  ["skewer", skewer],
  ["discovered attack", discoveredAttack],
  ["pin", pin],
  ["trap", trap],
  ["mate threat", mateThreat],
];

/** The side to move begins the line, and wins a piece of the type `prize` in it. */
export function findTactic(
  position: Position,
  line: readonly Move[],
  prize: PieceType,
): FoundTactic | undefined {
  const victims = line.map((move) => {
    const value = isCapture(move) ? valueAt(position, toOf(move)) : 0;
    position.makeMove(move);
    return value;
  });
  for (const _ of line) position.unmakeMove();
  const tacticAt = (index: number): FoundTactic | undefined => {
    for (const [name, pattern] of PATTERNS) {
      const targets = pattern(position, line[index], line.slice(index + 1));
      // Later in a line, a threat of mate may have stood since an earlier move.
      if (!targets || (name === "mate threat" && index > 0)) continue;
      const booty = name === "pin" || name === "trap" ? valueAt(position, targets[0]) : victims[index + 2];
      // After a sacrifice, the tactic takes back more than the line wins in all.
      if (index > 0 ? booty >= VALUES[prize] : booty === VALUES[prize])
        return { name, index, targets, types: targets.map((square) => typeAt(position, square)) };
    }
    return undefined;
  };
  let found: FoundTactic | undefined;
  let index = 0;
  for (; !found && index <= LATEST_INDEX && index + 2 < line.length; index++) {
    position.makeMove(line[index]);
    if (index % 2 === 0 && kindOf(line[index]) !== CASTLING) found = tacticAt(index);
  }
  for (; index > 0; index--) position.unmakeMove();
  return found;
}
