/** The patterns of material. Sums of single pieces cannot tell that a lead counts for less in some endings. */
import { ahead, DARK_SQUARES } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import { BISHOP, type Color, KNIGHT, PAWN, QUEEN, ROOK } from "../../board/types.ts";
import { abs, type Int, max, min, popCount } from "../../platform/numbers.ts";
import { nonPawnMaterial } from "../drawn-material.ts";
import { gradesFrom } from "./grades.ts";
import { ARMY, any, BALANCE, LONE_BISHOP, PATTERN_LIST } from "./rows.ts";

/** 0, 1, 2, 3, 4 to 5, and more pawns. */
const PAWNS = gradesFrom(0b101_1110);
/** In pawns: nothing, a minor piece, 5 to 6, 8 to 10, 11 to 17, and more. */
const PIECES = gradesFrom(0b100_0000_1000_1010_0010);
/** In pawns: level, 1 to 2, a minor piece, and more. */
const LEAD = gradesFrom(0b1_1010);

/** @inline */
export function armyRow(position: Position, us: Color): Int {
  let row = min(position.count(us, PAWN), 8);
  row = row * 3 + min(position.count(us, KNIGHT), 2);
  row = row * 3 + min(position.count(us, BISHOP), 2);
  row = row * 3 + min(position.count(us, ROOK), 2);
  return ARMY + row * 2 + any(position.pieces(us, QUEEN));
}

/** @inline */
export function listLoneBishop(position: Position, us: Color, first: Int, end: Int): Int {
  if (position.count(us, BISHOP) !== 1) return end;
  const itsSquares = (position.pieces(us, BISHOP) & DARK_SQUARES) !== 0n ? DARK_SQUARES : ~DARK_SQUARES;
  const inItsWay = position.pieces(us, PAWN) & itsSquares;
  const blocked = popCount(ahead(inItsWay, us) & position.occupied);
  const rivals = position.pieces(us ^ 1, BISHOP);
  const row = min(popCount(inItsWay), 6) * 4 + min(blocked, 3);
  PATTERN_LIST[end] = first + LONE_BISHOP + row * 3 + any(rivals) + any(rivals & itsSquares);
  return end + 1;
}

/** What both sides have of pawns and of pieces, and by how much the side to move leads in each. */
export function balanceRow(position: Position): Int {
  const us = position.sideToMove;
  const ourPawns = position.count(us, PAWN);
  const theirPawns = position.count(us ^ 1, PAWN);
  const ours = nonPawnMaterial(position, us);
  const theirs = nonPawnMaterial(position, us ^ 1);
  const lead = LEAD[min(abs(ours - theirs), 4)];
  let row = PAWNS[min(ourPawns, theirPawns)];
  row = row * 7 + max(-3, min(ourPawns - theirPawns, 3)) + 3;
  row = row * 6 + PIECES[min(ours, theirs)];
  return BALANCE + row * 7 + (ours > theirs ? 3 + lead : 3 - lead);
}
