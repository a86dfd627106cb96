/**
 * How a position becomes an index into a table. The pieces form groups: first the leading group, then the
 * other side's pawns, then each run of like pieces. The placement of a group, on the squares that the
 * groups before it leave free, is one digit of a mixed-radix index. The file chooses the order of the
 * pieces and of the digits, whichever compressed best.
 */
import type { CoreBoard } from "../bridge/core-board.ts";
import { type Color, colorOf, PAWN, type Piece, relativeSquare, typeOf } from "../core/board/types.ts";
import { binomial, countBelow, numberOfSet } from "./combinations.ts";
import {
  type LeadingGroup,
  LeadingPawns,
  PAWN_SQUARES,
  threeUniquePieces,
  twoKings,
} from "./leading-group.ts";

/** The pieces from `start` up to `end`. */
interface Group {
  readonly start: number;
  readonly end: number;
  /** The lowest square they can stand on. */
  readonly firstSquare: number;
  readonly placements: number;
  /** The place value of this digit. */
  stride: number;
}

const isPawn = (piece: Piece): boolean => typeOf(piece) === PAWN;
const endOfRun = (pieces: readonly Piece[], start: number): number => pieces.lastIndexOf(pieces[start]) + 1;

function leadingGroupOf(pieces: readonly Piece[], pawnFile: number): LeadingGroup {
  if (isPawn(pieces[0])) return new LeadingPawns(endOfRun(pieces, 0), pawnFile);
  const singles = pieces.filter((piece) => pieces.indexOf(piece) === pieces.lastIndexOf(piece));
  return singles.length >= 3 ? threeUniquePieces() : twoKings();
}

function groupsOf(pieces: readonly Piece[], leading: LeadingGroup): Group[] {
  const groups = [
    { start: 0, end: leading.pieces, firstSquare: 0, placements: leading.placements, stride: 0 },
  ];
  for (let start = leading.pieces; start < pieces.length; start = endOfRun(pieces, start)) {
    const end = endOfRun(pieces, start);
    const pawns = isPawn(pieces[start]);
    const placements = binomial((pawns ? PAWN_SQUARES : 64) - start, end - start);
    groups.push({ start, end, firstSquare: pawns ? 8 : 0, placements, stride: 0 });
  }
  return groups;
}

/** Like pieces stand together, and pawns before all others. */
function isInOrder(pieces: readonly Piece[]): boolean {
  return pieces.every((piece, at) => {
    if (at === 0 || piece === pieces[at - 1]) return true;
    return pieces.indexOf(piece) === at && (!isPawn(piece) || isPawn(pieces[at - 1]));
  });
}

export class Encoding {
  readonly pieces: readonly Piece[];
  /** The number of indexes. With six pieces or more it can pass 2³². */
  readonly size: number;
  private readonly leading: LeadingGroup;
  private readonly groups: readonly Group[];
  private readonly squares: Int32Array;
  private readonly freeSquares: Int32Array;

  /**
   * `digitPlaces` tells where the first one or two groups stand among the digits, the lowest first;
   * the others fill the gaps in order. Returns undefined if the description makes no sense.
   */
  static of(
    pieces: readonly Piece[],
    digitPlaces: readonly number[],
    pawnFile: number,
  ): Encoding | undefined {
    if (!isInOrder(pieces)) return undefined;
    const leading = leadingGroupOf(pieces, pawnFile);
    const groups = groupsOf(pieces, leading);
    if (digitPlaces[0] === digitPlaces[1] || Math.max(...digitPlaces) >= groups.length) return undefined;
    let size = 1;
    let unplaced = digitPlaces.length;
    for (let place = 0; place < groups.length; place++) {
      const group = groups[digitPlaces.includes(place) ? digitPlaces.indexOf(place) : unplaced++];
      group.stride = size;
      size *= group.placements;
    }
    return new Encoding(pieces, leading, groups, size);
  }

  private constructor(
    pieces: readonly Piece[],
    leading: LeadingGroup,
    groups: readonly Group[],
    size: number,
  ) {
    this.pieces = pieces;
    this.size = size;
    this.leading = leading;
    this.groups = groups;
    this.squares = new Int32Array(pieces.length);
    this.freeSquares = new Int32Array(pieces.length);
  }

  /** `white` is the side on the board that has the pieces the table calls White's. */
  indexOf(board: CoreBoard, white: Color): number {
    const { groups, squares, freeSquares } = this;
    this.findSquares(board, white);
    let index = groups[0].stride * this.leading.normalize(squares);
    for (let digit = 1; digit < groups.length; digit++) {
      const { start, end, firstSquare, stride } = groups[digit];
      for (let piece = start; piece < end; piece++) {
        freeSquares[piece] = squares[piece] - firstSquare - countBelow(squares, 0, start, squares[piece]);
      }
      index += stride * numberOfSet(freeSquares, start, end);
    }
    return index;
  }

  private findSquares(board: CoreBoard, white: Color): void {
    const { pieces, squares } = this;
    for (let end = 0; end < pieces.length; )
      end = board.findPieces(colorOf(pieces[end]) ^ white, typeOf(pieces[end]), squares, end);
    for (let at = 0; at < pieces.length; at++) squares[at] = relativeSquare(white, squares[at]);
  }
}
