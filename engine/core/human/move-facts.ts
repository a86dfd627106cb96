/** The facts about one move that make a person more or less likely to play it. */
import { between, kingAttacks, pieceAttacks, rayThrough } from "../board/attacks.ts";
import { beside, contains, fileThrough, spanAhead, withoutLowest } from "../board/bitboard.ts";
import { isRepetition } from "../board/draws.ts";
import { exchangeAtLeast } from "../board/exchange.ts";
import {
  CASTLING,
  castledKingSquare,
  fromOf,
  isCapture,
  kindOf,
  type Move,
  NO_MOVE,
  toOf,
} from "../board/move.ts";
import { countMoves } from "../board/movegen.ts";
import type { Position } from "../board/position.ts";
import {
  BISHOP,
  type Color,
  colorOf,
  distance,
  fileOf,
  KING,
  PAWN,
  type PieceType,
  QUEEN,
  rankOf,
  relativeSquare,
  type Square,
  typeOf,
} from "../board/types.ts";
import {
  abs,
  type Bitboard,
  bit,
  bitAt,
  type Int,
  lowestSquare,
  max,
  min,
  popCount,
} from "../platform/numbers.ts";
import {
  GLANCE_FIELDS,
  GLANCED_MATE,
  GLANCES,
  gainGrade,
  MATE_GRADE,
  QUIESCENT_SCORE,
  REPLY,
  STATIC_SCORE,
  THREAT,
} from "./glance.ts";
import { AGES, LAST_TURN_CASES, memory } from "./memory.ts";
import { survey } from "./position-facts.ts";
import {
  addRow,
  endList,
  flag,
  RowTable,
  SCORE_GRADES,
  SIGNED_GRADES,
  scoreGrade,
  signedGrade,
} from "./rows.ts";
import { after, attacksOf, before, cheapestIn, dearestIn, WORTHS } from "./view.ts";

const TYPES = 6;
const EXCHANGES = 9;

// Each block's size is the product of the cases that it tells apart, in the order in which they are used below.
const table = new RowTable();
const LOSS = table.block(SCORE_GRADES);
const EXCHANGE = table.block(EXCHANGES * 3 * 2);
const OUR_THREAT = table.block(7 * 2);
const THEIR_THREAT = table.block(7 * 8);
/** Every list begins with so many rows, all below SUMMARY_MOVE_ROWS. The second look sees only these. */
export const MOVE_SUMMARY = 4;
export const SUMMARY_MOVE_ROWS = table.size;

const RANK_BY_SCORE = table.block(12);
const OVER_MEDIAN = table.block(SIGNED_GRADES);
const STATIC_LOSS = table.block(SCORE_GRADES);
const STATIC_OVER_MEDIAN = table.block(SIGNED_GRADES);
const SCORE = table.block(SIGNED_GRADES);
const REPLY_SHAPE = table.block(TYPES * 2 * 3 * 2);
const REPLY_NEWS = table.block(3 * 2 * 2);

const ORIGIN = table.block(TYPES * 64);
const TARGET = table.block(TYPES * 64);
const KIND = table.block(16);
const VICTIM = table.block(TYPES * TYPES);
const STEP = table.block(TYPES * 7 * 3);
const FILE = table.block(TYPES * 2 * 2 * 2);
const PASSER = table.block(8);
const TO_THEIR_KING = table.block(TYPES * 8);
const TO_OUR_KING = table.block(TYPES * 5);
const KING_ATTACK = table.block(TYPES * 3 * 3);
const MOBILITY = table.block(TYPES * 4 * 4);

const ORIGIN_SAFETY = table.block(TYPES * 7 * 2);
const TARGET_SAFETY = table.block(TYPES * 7 * 2);
const CROWD = table.block(4 * 4 * 2);
const OUR_HANGING = table.block(WORTHS * WORTHS * 2);
const THEIR_HANGING = table.block(WORTHS * WORTHS);
const CHECK = table.block(TYPES * 2);
const EVASIONS = table.block(5);
const REPEATS = table.block(1);
const ATTACKS = table.block(TYPES * TYPES * 2);
const PRESSURE = table.block(4);
const FORK = table.block(TYPES);
const DEFENDS = table.block(TYPES * 3);
const DISCOVERS = table.block(TYPES * 2);
const ABANDONS = table.block(TYPES);
const X_RAY = table.block(3 * 7 * 3);

const LAST_TURN = table.block(LAST_TURN_CASES * 2 * 3);
const AGE = table.block(TYPES * AGES);
const VICTIM_AGE = table.block(AGES);
const TO_THEIR_LAST = table.block(8 * 2);
const FACES_THEIR_LAST = table.block(TYPES * 2 * 2);
const ANSWERS_THEIR_LAST = table.block(2 * 2 * 2);
const AFTER_OUR_LAST = table.block(TYPES * TYPES);
const TO_OUR_LAST = table.block(8 * 2);
const FROM_OUR_LAST = table.block(8);
const VACATED = table.block(3 * 3);
export const MOVE_ROWS = table.size;

// The move that is being described.
let move: Move = NO_MOVE;
let us: Color = 0;
let type: PieceType = 0;
let from: Square = 0;
let to: Square = 0;
let captures: Int = 0;
/** What the piece attacks from its origin, and from its target. */
let oldAttacks: Bitboard = 0n;
let newAttacks: Bitboard = 0n;

/** `index` is the move's place among the glances. */
export function describeMove(position: Position, described: Move, index: Int): void {
  move = described;
  us = position.sideToMove;
  from = fromOf(move);
  to = kindOf(move) === CASTLING ? castledKingSquare(move) : toOf(move);
  type = typeOf(position.pieceAt(from));
  captures = flag(isCapture(move));
  oldAttacks = attacksOf(position, from);
  const exchange = exchangeGrade(position);
  const originSafety = safetyOf(position, from);
  const victim = captures === 0 ? 0 : max(PAWN, typeOf(position.pieceAt(to)));
  const ourHanging = dearestIn(position, before.hanging[us]);
  const theirHanging = dearestIn(position, before.hanging[us ^ 1]);

  position.makeMove(move);
  after.look(position);
  newAttacks = attacksOf(position, to);
  describeGlance(position, index * GLANCE_FIELDS, exchange);
  describePlacement(position);
  addByType(VICTIM, victim);
  addByType(ORIGIN_SAFETY, originSafety);
  addByType(TARGET_SAFETY, safetyOf(position, to));
  const hangs = WORTHS * ourHanging + dearestIn(position, after.hanging[us]);
  addRow(OUR_HANGING + 2 * hangs + bitAt(before.hanging[us], from));
  addRow(THEIR_HANGING + WORTHS * theirHanging + dearestIn(position, after.hanging[us ^ 1]));
  describeContacts(position);
  addRow(LAST_TURN + 3 * (2 * memory.atLastTurn(move) + captures) + max(0, min(exchange - 2, 2)));
  describeHistory(position);
  position.unmakeMove();
  endList();
}

/** For a block that has each case once for every type of the moving piece. */
function addByType(block: Int, which: Int): void {
  addRow(block + TYPES * which + type - 1);
}

/** By SEE: 0 to 2 lose a rook or more, a minor piece, or less; 3 is even; 4 to 8 win from a pawn to a queen. */
function exchangeGrade(position: Position): Int {
  if (exchangeAtLeast(position, move, 0)) return 3 + gainGrade(position, move);
  return flag(exchangeAtLeast(position, move, -400)) + flag(exchangeAtLeast(position, move, -150));
}

/** The square's cheapest attacker, and whether it has a defender. */
function safetyOf(position: Position, square: Square): Int {
  const attacker = cheapestIn(position, position.attackers(square, us ^ 1, position.occupied), us ^ 1);
  return 2 * attacker + flag(position.isAttacked(square, us, position.occupied));
}

// The rest see the position after the move.

function describeGlance(position: Position, at: Int, exchange: Int): void {
  const score = GLANCES[at + QUIESCENT_SCORE];
  const staticScore = GLANCES[at + STATIC_SCORE];
  const reply = GLANCES[at + REPLY] & 0xffff;
  const recaptures = flag(isCapture(memory.theirMove) && toOf(memory.theirMove) === to);
  let danger: Int = 0;
  if (reply !== NO_MOVE) danger = 1 + (score === -GLANCED_MATE ? MATE_GRADE : gainGrade(position, reply));
  addRow(LOSS + scoreGrade(survey.bestScore - score));
  addRow(EXCHANGE + 2 * (3 * exchange + captures + recaptures) + flag(position.inCheck));
  addRow(OUR_THREAT + 2 * GLANCES[at + THREAT] + flag(before.hanging[us ^ 1] !== 0n));
  addRow(THEIR_THREAT + 8 * survey.theirThreat + danger);

  addRow(RANK_BY_SCORE + min(survey.countAbove(score), 11));
  addRow(OVER_MEDIAN + signedGrade(score - survey.medianScore));
  addRow(STATIC_LOSS + scoreGrade(survey.bestStaticScore - staticScore));
  addRow(STATIC_OVER_MEDIAN + signedGrade(staticScore - survey.medianScore));
  addRow(SCORE + signedGrade(score));
  if (reply !== NO_MOVE && !position.inCheck) describeReply(position, fromOf(reply), toOf(reply), danger);
}

/** People overlook long and backward captures, and those by a piece that has stood still. */
function describeReply(position: Position, origin: Square, target: Square, danger: Int): void {
  const replier = typeOf(position.pieceAt(origin)) - 1;
  const length = min(distance(origin, target) >> 1, 2);
  const isBackward = rankOf(relativeSquare(us, target)) > rankOf(relativeSquare(us, origin));
  addRow(REPLY_SHAPE + 2 * (3 * (2 * replier + flag(target === to)) + length) + flag(isBackward));
  addRow(
    REPLY_NEWS +
      2 * (2 * min(memory.ageOf(origin), 2) + bitAt(before.hanging[us], target)) +
      flag(danger > 1),
  );
}

function describePlacement(position: Position): void {
  const them = us ^ 1;
  const origin = relativeSquare(us, from);
  const target = relativeSquare(us, to);
  addByType(ORIGIN, origin);
  addByType(TARGET, target);
  if (kindOf(move) !== 0) addRow(KIND + (kindOf(move) >> 12));
  const advance = max(-3, min(rankOf(target) - rankOf(origin), 3));
  addByType(STEP, 3 * (3 + advance) + trend(abs(2 * fileOf(to) - 7) - abs(2 * fileOf(from) - 7)));

  const file = fileThrough(to) ^ bit(to);
  const pawns =
    2 * flag((file & position.pieces(us, PAWN)) !== 0n) + flag((file & position.pieces(them, PAWN)) !== 0n);
  addByType(FILE, 2 * pawns + flag(fileOf(from) === fileOf(to)));
  if (type === PAWN && (spanAhead(bit(to) | beside(bit(to)), us) & position.pieces(them, PAWN)) === 0n)
    addRow(PASSER + rankOf(target));

  const king = position.kingSquare(them);
  addByType(TO_THEIR_KING, distance(to, king));
  addByType(TO_OUR_KING, min(distance(to, position.kingSquare(us)), 4));
  addByType(
    KING_ATTACK,
    3 * trend(distance(to, king) - distance(from, king)) + min(popCount(newAttacks & kingAttacks(king)), 2),
  );
  addByType(MOBILITY, 4 * mobilityOf(position, oldAttacks) + mobilityOf(position, newAttacks));
}

function trend(change: Int): Int {
  return 1 + max(-1, min(change, 1));
}

function mobilityOf(position: Position, attacks: Bitboard): Int {
  const squares = popCount(attacks & ~position.side(us));
  return flag(squares >= 2) + flag(squares >= 5) + flag(squares >= 9);
}

/** What the move attacks, defends, uncovers and leaves behind. */
function describeContacts(position: Position): void {
  const them = us ^ 1;
  const attackers = min(popCount(position.attackers(to, them, position.occupied)), 3);
  const defenders = min(popCount(position.attackers(to, us, position.occupied)), 3);
  addRow(CROWD + 2 * (4 * attackers + defenders) + captures);
  if (position.inCheck) {
    addByType(CHECK, flag(position.state.checkers !== bit(to)));
    addRow(EVASIONS + min(countMoves(position), 4));
  }
  if (isRepetition(position, -1)) addRow(REPEATS);

  const fresh = newAttacks & ~oldAttacks;
  for (let set = fresh & position.side(them); set !== 0n; set = withoutLowest(set)) {
    const square = lowestSquare(set);
    addByType(ATTACKS, 2 * typeAt(position, square) + bitAt(after.attacks[them], square));
    if (contains(before.attacks[us], square))
      addRow(PRESSURE + 2 * flag(typeAt(position, square) === 0) + bitAt(after.hanging[them], square));
  }
  if (popCount(newAttacks & (after.hanging[them] | position.pieces(them, KING))) > 1) addByType(FORK, 0);
  for (let set = fresh & position.side(us) & after.attacks[them]; set !== 0n; set = withoutLowest(set)) {
    const square = lowestSquare(set);
    addRow(
      DEFENDS +
        3 * typeAt(position, square) +
        bitAt(before.hanging[us], square) +
        bitAt(after.hanging[us], square),
    );
  }
  const uncovered = after.attacks[us] & ~before.attacks[us] & ~newAttacks;
  for (let set = uncovered & position.side(them); set !== 0n; set = withoutLowest(set))
    addRow(
      DISCOVERS + 2 * typeAt(position, lowestSquare(set)) + bitAt(after.hanging[them], lowestSquare(set)),
    );
  for (let set = after.hanging[us] & ~before.hanging[us] & ~bit(to); set !== 0n; set = withoutLowest(set))
    addRow(ABANDONS + typeAt(position, lowestSquare(set)));
  if (type >= BISHOP && type <= QUEEN) describeXRays(position);
}

/** From 0, for a pawn. */
function typeAt(position: Position, square: Square): Int {
  return typeOf(position.pieceAt(square)) - 1;
}

/** Pins, skewers and batteries: a rook, queen or king of theirs behind one piece. */
function describeXRays(position: Position): void {
  const them = us ^ 1;
  const behind = pieceAttacks(type, to, position.occupied & ~newAttacks) & ~newAttacks;
  const prizes = position.straightSliders(them) | position.pieces(them, KING);
  for (let set = behind & prizes; set !== 0n; set = withoutLowest(set)) {
    const square = lowestSquare(set);
    const screen = position.pieceAt(lowestSquare(rayThrough(to, square) & newAttacks & position.occupied));
    const screenType = colorOf(screen) === us ? 0 : typeOf(screen);
    addRow(X_RAY + 3 * (7 * (type - BISHOP) + screenType) + KING - typeOf(position.pieceAt(square)));
  }
}

/** People answer the last move, and go on with their own. */
function describeHistory(position: Position): void {
  const theirs = memory.theirMove;
  const ours = memory.ourMove;
  addByType(AGE, memory.ageOf(from));
  if (captures !== 0) addRow(VICTIM_AGE + memory.ageOf(to));
  if (theirs === NO_MOVE) return;
  const mover = toOf(theirs);
  addRow(TO_THEIR_LAST + 2 * distance(to, mover) + captures);
  if (mover !== to && contains(position.side(us ^ 1), mover)) {
    const aims = attacksOf(position, mover);
    addByType(FACES_THEIR_LAST, 2 * bitAt(aims, from) + bitAt(newAttacks, mover));
    const defends = flag((aims & newAttacks & ~oldAttacks & position.side(us)) !== 0n);
    const contests = flag((aims & newAttacks & ~oldAttacks) !== 0n);
    addRow(ANSWERS_THEIR_LAST + 2 * (2 * bitAt(aims, to) + defends) + contests);
  }
  if (ours === NO_MOVE) return;
  addByType(AFTER_OUR_LAST, memory.ourType - 1);
  const isSupported = contains(position.attackers(to, us, position.occupied), toOf(ours));
  addRow(TO_OUR_LAST + 2 * distance(to, toOf(ours)) + flag(isSupported));
  addRow(FROM_OUR_LAST + distance(from, toOf(ours)));
  addRow(VACATED + 3 * useOf(fromOf(ours)) + useOf(fromOf(theirs)));
}

/** 2 if the move ends on the square, 1 if it passes through. */
function useOf(square: Square): Int {
  return square === to ? 2 : bitAt(between(from, to), square);
}
