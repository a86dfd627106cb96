/**
 * A table holds only one of the positions that are mirror images of each other. Its first few men,
 * the leaders, decide which one: the board is turned until they stand in a standard way.
 */
import { distance, fileOf, makeSquare, rankOf, type Square } from "../core/board/types.ts";
import { binomial, numberOfSet } from "./combinations.ts";
import { MOST_MEN } from "./material.ts";

export interface Leaders {
  readonly men: number;
  /** How many standard placements they have. */
  readonly placements: number;
  /** Mirrors all the squares into the standard form, and returns the number of the leaders' placement. */
  normalize(squares: Int32Array): number;
}

const LEFT_TO_RIGHT = 7;
const TOP_TO_BOTTOM = 56;

function mirror(squares: Int32Array, flip: number): void {
  for (let man = 0; man < squares.length; man++) squares[man] ^= flip;
}

function mirrorInDiagonal(squares: Int32Array): void {
  for (let man = 0; man < squares.length; man++) {
    squares[man] = makeSquare(rankOf(squares[man]), fileOf(squares[man]));
  }
}

/** Positive above the diagonal from a1 to h8, negative below it. */
const heightOverDiagonal = (square: Square): number => rankOf(square) - fileOf(square);

const ALL_SQUARES = Array.from({ length: 64 }, (_, square) => square);
const TRIANGLE = ALL_SQUARES.filter((square) => fileOf(square) < 4 && heightOverDiagonal(square) <= 0);
const NO_PLACEMENT = -1;

/**
 * Without pawns the board has eight symmetries. The first leader goes to the triangle a1–d1–d4, and
 * the first one off the long diagonal goes below it. Placements are ordered by how many leaders come
 * before that one, and then by their squares.
 */
class OfficerLeaders implements Leaders {
  readonly men: number;
  readonly placements: number;
  /** Indexed by the leaders' squares as digits of base 64. */
  private readonly numbers: Int16Array;

  /** `leastDistance` is how close two leaders can stand. */
  constructor(men: number, leastDistance: number) {
    this.men = men;
    this.numbers = new Int16Array(32 * 64 ** (men - 1)).fill(NO_PLACEMENT);
    const byMenOnDiagonal = Array.from({ length: men + 1 }, (): number[] => []);
    const place = (squares: Square[]): void => {
      if (squares.length === men) {
        const onDiagonal = this.countOnDiagonal(squares);
        if (!this.isAbove(squares, onDiagonal)) byMenOnDiagonal[onDiagonal].push(this.digitsOf(squares));
        return;
      }
      for (const next of ALL_SQUARES) {
        if (squares.every((square) => distance(square, next) >= leastDistance)) place([...squares, next]);
      }
    };
    for (const first of TRIANGLE) place([first]);
    const ordered = byMenOnDiagonal.flat();
    for (let number = 0; number < ordered.length; number++) this.numbers[ordered[number]] = number;
    this.placements = ordered.length;
  }

  normalize(squares: Int32Array): number {
    if (fileOf(squares[0]) >= 4) mirror(squares, LEFT_TO_RIGHT);
    if (rankOf(squares[0]) >= 4) mirror(squares, TOP_TO_BOTTOM);
    if (this.isAbove(squares, this.countOnDiagonal(squares))) mirrorInDiagonal(squares);
    return this.numbers[this.digitsOf(squares)];
  }

  /** How many leaders in a row, from the first on, stand on the diagonal. */
  private countOnDiagonal(squares: ArrayLike<Square>): number {
    let count = 0;
    while (count < this.men && heightOverDiagonal(squares[count]) === 0) count++;
    return count;
  }

  private isAbove(squares: ArrayLike<Square>, leader: number): boolean {
    return leader < this.men && heightOverDiagonal(squares[leader]) > 0;
  }

  private digitsOf(squares: ArrayLike<Square>): number {
    let digits = 0;
    for (let man = 0; man < this.men; man++) digits = (digits << 6) | squares[man];
    return digits;
  }
}

// Made on first use, so that an engine without tables starts no slower.
let kings: Leaders | undefined;
let trio: Leaders | undefined;

/** The leaders if every other man has a twin: 462 placements. */
export function twoKings(): Leaders {
  kings ??= new OfficerLeaders(2, 2);
  return kings;
}

/** Three men that have no twin: 31,332 placements. */
export function threeSingles(): Leaders {
  trio ??= new OfficerLeaders(3, 1);
  return trio;
}

export const PAWN_SQUARES = 48;

/** 0 for the a- and h-files, up to 3 for the d- and e-files. */
export const filesFromEdge = (square: Square): number => Math.min(fileOf(square), 7 - fileOf(square));

/** Orders the squares of pawns from a2 (47), h2, a3, h3 … h7, b2, g2 down to e7 (0). */
const precedence = (square: Square): number =>
  PAWN_SQUARES - 1 - 12 * filesFromEdge(square) - 2 * (rankOf(square) - 1) - (fileOf(square) >> 2);

const precedences = new Int32Array(MOST_MEN);

/**
 * Pawns leave only the symmetry of left and right. One side's pawns lead, and the chief among them,
 * the one of highest precedence, goes to the queenside. Each of the four files there has its own part
 * of the table, ordered by the chief's rank and then by the set of the other pawns.
 */
export class PawnLeaders implements Leaders {
  readonly men: number;
  readonly placements: number;
  /** By the chief's rank, the number of the first placement. */
  private readonly firstOnRank = new Int32Array(8);

  constructor(men: number, file: number) {
    this.men = men;
    for (let rank = 1; rank < 7; rank++) {
      const setsOfOthers = binomial(precedence(makeSquare(file, rank)), men - 1);
      this.firstOnRank[rank + 1] = this.firstOnRank[rank] + setsOfOthers;
    }
    this.placements = this.firstOnRank[7];
  }

  normalize(squares: Int32Array): number {
    let chief = 0;
    for (let man = 1; man < this.men; man++) {
      if (precedence(squares[man]) > precedence(squares[chief])) chief = man;
    }
    if (fileOf(squares[chief]) >= 4) mirror(squares, LEFT_TO_RIGHT);
    let others = 0;
    for (let man = 0; man < this.men; man++) {
      if (man !== chief) precedences[others++] = precedence(squares[man]);
    }
    return this.firstOnRank[rankOf(squares[chief])] + numberOfSet(precedences, 0, others);
  }
}
