/**
 * Symmetry reduction. A table holds only one of the positions that are mirror images of each other. Its first few
 * pieces, the leading group, decide which one: the board is mirrored until they stand in a canonical placement.
 */
import { distance, fileOf, makeSquare, rankOf, type Square } from "../core/board/types.ts";
import { binomial, numberOfSet } from "./combinations.ts";
import { MOST_PIECES } from "./material.ts";

export interface LeadingGroup {
  readonly pieces: number;
  /** How many standard placements they have. */
  readonly placements: number;
  /** Mirrors all the squares into the standard form, and returns the number of the group's placement. */
  normalize(squares: Int32Array): number;
}

const LEFT_TO_RIGHT = 7;
const TOP_TO_BOTTOM = 56;

function mirror(squares: Int32Array, flip: number): void {
  for (let piece = 0; piece < squares.length; piece++) squares[piece] ^= flip;
}

function mirrorInDiagonal(squares: Int32Array): void {
  for (let piece = 0; piece < squares.length; piece++) {
    squares[piece] = makeSquare(rankOf(squares[piece]), fileOf(squares[piece]));
  }
}

/** Positive above the diagonal from a1 to h8, negative below it. */
const heightOverDiagonal = (square: Square): number => rankOf(square) - fileOf(square);

const ALL_SQUARES = Array.from({ length: 64 }, (_, square) => square);
const TRIANGLE = ALL_SQUARES.filter((square) => fileOf(square) < 4 && heightOverDiagonal(square) <= 0);
const NO_PLACEMENT = -1;

/**
 * Without pawns the board has eight symmetries. The first piece goes to the triangle a1–d1–d4, and
 * the first one off the long diagonal goes below it. Placements are ordered by how many pieces come
 * before that one, and then by their squares.
 */
class LeadingPieces implements LeadingGroup {
  readonly pieces: number;
  readonly placements: number;
  /** Indexed by the pieces' squares as digits of base 64. */
  private readonly numbers: Int16Array;

  /** `leastDistance` is how close two of them can stand. */
  constructor(pieces: number, leastDistance: number) {
    this.pieces = pieces;
    this.numbers = new Int16Array(32 * 64 ** (pieces - 1)).fill(NO_PLACEMENT);
    const byPiecesOnDiagonal = Array.from({ length: pieces + 1 }, (): number[] => []);
    const place = (squares: Square[]): void => {
      if (squares.length === pieces) {
        const onDiagonal = this.countOnDiagonal(squares);
        if (!this.isAbove(squares, onDiagonal)) byPiecesOnDiagonal[onDiagonal].push(this.digitsOf(squares));
        return;
      }
      for (const next of ALL_SQUARES) {
        if (squares.every((square) => distance(square, next) >= leastDistance)) place([...squares, next]);
      }
    };
    for (const first of TRIANGLE) place([first]);
    const ordered = byPiecesOnDiagonal.flat();
    for (let number = 0; number < ordered.length; number++) this.numbers[ordered[number]] = number;
    this.placements = ordered.length;
  }

  normalize(squares: Int32Array): number {
    if (fileOf(squares[0]) >= 4) mirror(squares, LEFT_TO_RIGHT);
    if (rankOf(squares[0]) >= 4) mirror(squares, TOP_TO_BOTTOM);
    if (this.isAbove(squares, this.countOnDiagonal(squares))) mirrorInDiagonal(squares);
    return this.numbers[this.digitsOf(squares)];
  }

  /** How many pieces in a row, from the first on, stand on the diagonal. */
  private countOnDiagonal(squares: ArrayLike<Square>): number {
    let count = 0;
    while (count < this.pieces && heightOverDiagonal(squares[count]) === 0) count++;
    return count;
  }

  private isAbove(squares: ArrayLike<Square>, piece: number): boolean {
    return piece < this.pieces && heightOverDiagonal(squares[piece]) > 0;
  }

  private digitsOf(squares: ArrayLike<Square>): number {
    let digits = 0;
    for (let piece = 0; piece < this.pieces; piece++) digits = (digits << 6) | squares[piece];
    return digits;
  }
}

// Made on first use, so that an engine without tables starts no slower.
let kings: LeadingGroup | undefined;
let trio: LeadingGroup | undefined;

/** The leading group if no piece but the kings is unique: 462 placements. */
export function twoKings(): LeadingGroup {
  kings ??= new LeadingPieces(2, 2);
  return kings;
}

/** Three unique pieces: 31,332 placements. */
export function threeUniquePieces(): LeadingGroup {
  trio ??= new LeadingPieces(3, 1);
  return trio;
}

export const PAWN_SQUARES = 48;

/** 0 for the a- and h-files, up to 3 for the d- and e-files. */
export const filesFromEdge = (square: Square): number => Math.min(fileOf(square), 7 - fileOf(square));

/** Orders the squares of pawns from a2 (47), h2, a3, h3 … h7, b2, g2 down to e7 (0). */
const precedence = (square: Square): number =>
  PAWN_SQUARES - 1 - 12 * filesFromEdge(square) - 2 * (rankOf(square) - 1) - (fileOf(square) >> 2);

const precedences = new Int32Array(MOST_PIECES);

/**
 * Pawns leave only the symmetry of left and right. One side's pawns lead, and the chief among them,
 * the one of highest precedence, goes to the queenside. Each of the four files there has its own part
 * of the table, ordered by the chief's rank and then by the set of the other pawns.
 */
export class LeadingPawns implements LeadingGroup {
  readonly pieces: number;
  readonly placements: number;
  /** By the chief's rank, the number of the first placement. */
  private readonly firstOnRank = new Int32Array(8);

  constructor(pieces: number, file: number) {
    this.pieces = pieces;
    for (let rank = 1; rank < 7; rank++) {
      const setsOfOthers = binomial(precedence(makeSquare(file, rank)), pieces - 1);
      this.firstOnRank[rank + 1] = this.firstOnRank[rank] + setsOfOthers;
    }
    this.placements = this.firstOnRank[7];
  }

  normalize(squares: Int32Array): number {
    let chief = 0;
    for (let piece = 1; piece < this.pieces; piece++) {
      if (precedence(squares[piece]) > precedence(squares[chief])) chief = piece;
    }
    if (fileOf(squares[chief]) >= 4) mirror(squares, LEFT_TO_RIGHT);
    let others = 0;
    for (let piece = 0; piece < this.pieces; piece++) {
      if (piece !== chief) precedences[others++] = precedence(squares[piece]);
    }
    return this.firstOnRank[rankOf(squares[chief])] + numberOfSet(precedences, 0, others);
  }
}
