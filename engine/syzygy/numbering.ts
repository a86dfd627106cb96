/**
 * How a position becomes an index into a table. The men form groups: first the leaders, then the
 * other side's pawns, then each run of like men. The placement of a group, on the squares that the
 * groups before it leave free, is one digit of the index. The file chooses the order of the men and
 * of the digits, whichever compressed best.
 */
import { lowestBit } from "../core/board/bitboard.ts";
import type { Board } from "../core/board/board.ts";
import { type Color, colorOf, PAWN, type Piece, relativeSquare, typeOf } from "../core/board/types.ts";
import { binomial, countBelow, numberOfSet } from "./combinations.ts";
import { type Leaders, PAWN_SQUARES, PawnLeaders, threeSingles, twoKings } from "./leaders.ts";

/** The men from `start` up to `end`. */
interface Group {
  readonly start: number;
  readonly end: number;
  /** The lowest square they can stand on. */
  readonly firstSquare: number;
  readonly placements: number;
  /** The worth of one step of this digit. */
  stride: number;
}

const isPawn = (piece: Piece): boolean => typeOf(piece) === PAWN;
const endOfRun = (men: readonly Piece[], start: number): number => men.lastIndexOf(men[start]) + 1;

function leadersOf(men: readonly Piece[], pawnFile: number): Leaders {
  if (isPawn(men[0])) return new PawnLeaders(endOfRun(men, 0), pawnFile);
  const singles = men.filter((man) => men.indexOf(man) === men.lastIndexOf(man));
  return singles.length >= 3 ? threeSingles() : twoKings();
}

function groupsOf(men: readonly Piece[], leaders: Leaders): Group[] {
  const groups = [{ start: 0, end: leaders.men, firstSquare: 0, placements: leaders.placements, stride: 0 }];
  for (let start = leaders.men; start < men.length; start = endOfRun(men, start)) {
    const end = endOfRun(men, start);
    const pawns = isPawn(men[start]);
    const placements = binomial((pawns ? PAWN_SQUARES : 64) - start, end - start);
    groups.push({ start, end, firstSquare: pawns ? 8 : 0, placements, stride: 0 });
  }
  return groups;
}

/** Like men stand together, and pawns before all others. */
function isInOrder(men: readonly Piece[]): boolean {
  return men.every((man, at) => {
    if (at === 0 || man === men[at - 1]) return true;
    return men.indexOf(man) === at && (!isPawn(man) || isPawn(men[at - 1]));
  });
}

export class Numbering {
  readonly men: readonly Piece[];
  /** The number of indexes. With six men or more it can pass 2³². */
  readonly size: number;
  private readonly leaders: Leaders;
  private readonly groups: readonly Group[];
  private readonly squares: Int32Array;
  private readonly freeSquares: Int32Array;

  /**
   * `digitPlaces` tells where the first one or two groups stand among the digits, the lowest first;
   * the others fill the gaps in order. Returns undefined if the description makes no sense.
   */
  static of(men: readonly Piece[], digitPlaces: readonly number[], pawnFile: number): Numbering | undefined {
    if (!isInOrder(men)) return undefined;
    const leaders = leadersOf(men, pawnFile);
    const groups = groupsOf(men, leaders);
    if (digitPlaces[0] === digitPlaces[1] || Math.max(...digitPlaces) >= groups.length) return undefined;
    let size = 1;
    let unplaced = digitPlaces.length;
    for (let place = 0; place < groups.length; place++) {
      const group = groups[digitPlaces.includes(place) ? digitPlaces.indexOf(place) : unplaced++];
      group.stride = size;
      size *= group.placements;
    }
    return new Numbering(men, leaders, groups, size);
  }

  private constructor(men: readonly Piece[], leaders: Leaders, groups: readonly Group[], size: number) {
    this.men = men;
    this.size = size;
    this.leaders = leaders;
    this.groups = groups;
    this.squares = new Int32Array(men.length);
    this.freeSquares = new Int32Array(men.length);
  }

  /** `white` is the side on the board that has the men the table calls White's. */
  indexOf(board: Board, white: Color): number {
    const { groups, squares, freeSquares } = this;
    this.findSquares(board, white);
    let index = groups[0].stride * this.leaders.normalize(squares);
    for (let digit = 1; digit < groups.length; digit++) {
      const { start, end, firstSquare, stride } = groups[digit];
      for (let man = start; man < end; man++) {
        freeSquares[man] = squares[man] - firstSquare - countBelow(squares, 0, start, squares[man]);
      }
      index += stride * numberOfSet(freeSquares, start, end);
    }
    return index;
  }

  private findSquares(board: Board, white: Color): void {
    const { men, squares } = this;
    for (let man = 0; man < men.length; ) {
      const piece = men[man];
      for (let half = 0; half < 2; half++) {
        let bits = board.piecesIn(half, colorOf(piece) ^ white, typeOf(piece));
        for (; bits !== 0; bits &= bits - 1)
          squares[man++] = relativeSquare(white, (half << 5) | lowestBit(bits));
      }
    }
  }
}
