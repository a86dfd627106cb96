/** What a line wins or loses in material, once its exchanges are over. */
import {
  fromOf,
  isCapture,
  isNoisy,
  isPromotion,
  type Move,
  promotedType,
  toOf,
  victimSquare,
} from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import {
  BISHOP,
  type Color,
  KNIGHT,
  PAWN,
  type PieceType,
  QUEEN,
  ROOK,
  type Square,
  typeOf,
} from "../../../engine/core/board/types.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";

/** In pawns, by piece type, as players count. The king outweighs any other target. */
export const VALUES = [0, 1, 3, 3, 5, 9, 100];
const TYPES = [QUEEN, ROOK, BISHOP, KNIGHT, PAWN];

export const valueAt = (position: Position, square: Square): number =>
  VALUES[typeOf(position.pieceAt(square))];
const worth = (types: readonly PieceType[]): number => types.reduce((sum, type) => sum + VALUES[type], 0);

/** What has changed hands after some plies of a line, for one side. */
export interface Trade {
  readonly plies: number;
  /** In pawns. */
  readonly gain: number;
  /** The dearest first, and less even trades. */
  readonly won: readonly PieceType[];
  readonly lost: readonly PieceType[];
  /** The sides that have a new piece on the board. `won` and `lost` then tell only part of the story. */
  readonly promoters: readonly Color[];
}

/** SEE with legal moves, so that it knows of pins: what a move nets if both sides go on taking on its square. */
export function exchangeGain(position: Position, move: Move): number {
  const gain =
    (isCapture(move) ? valueAt(position, victimSquare(move)) : 0) +
    (isPromotion(move) ? VALUES[promotedType(move)] - VALUES[PAWN] : 0);
  position.makeMove(move);
  const [cheapest] = legalMoves(position)
    .filter((reply) => isCapture(reply) && toOf(reply) === toOf(move))
    .sort((a, b) => valueAt(position, fromOf(a)) - valueAt(position, fromOf(b)));
  const loss = cheapest === undefined ? 0 : Math.max(0, exchangeGain(position, cheapest));
  position.unmakeMove();
  return gain - loss;
}

/** The most that the side to move can net by one exchange. */
function bestExchange(position: Position): number {
  return Math.max(
    0,
    ...legalMoves(position)
      .filter(isNoisy)
      .map((move) => exchangeGain(position, move)),
  );
}

const census = (position: Position, color: Color): number[] =>
  TYPES.map((type) => position.count(color, type));

function tradeSince(start: readonly number[][], position: Position, us: Color, plies: number): Trade {
  const losses = start.map((counts, color) =>
    census(position, color).map((now, index) => counts[index] - now),
  );
  const surplus = (color: Color): PieceType[] =>
    TYPES.flatMap((type, index) =>
      Array(Math.max(0, losses[color ^ 1][index] - losses[color][index])).fill(type),
    );
  const [won, lost] = [surplus(us), surplus(us ^ 1)];
  // A bishop for a knight is an even trade too.
  const minorIn = (types: PieceType[]): number =>
    types.findIndex((type) => type === KNIGHT || type === BISHOP);
  while (minorIn(won) >= 0 && minorIn(lost) >= 0)
    for (const types of [won, lost]) types.splice(minorIn(types), 1);
  const promoters = [us, us ^ 1].filter((color) => losses[color].some((count) => count < 0));
  return { plies, gain: worth(won) - worth(lost), won, lost, promoters };
}

/** The material along a line, for the side `us`. */
export class Ledger {
  /** At each point where no check or capture is under way. */
  private readonly pauses: Trade[] = [];
  /** In pawns, with the exchange that is pending at the line's end played out. */
  readonly finalGain: number;

  constructor(position: Position, line: readonly Move[], us: Color) {
    const start = [census(position, 0), census(position, 1)];
    let trade = tradeSince(start, position, us, 0);
    for (const [index, move] of line.entries()) {
      const wasCalm = index > 0 && !position.inCheck;
      position.makeMove(move);
      if (wasCalm && !isNoisy(move) && !position.inCheck) this.pauses.push(trade);
      trade = tradeSince(start, position, us, index + 1);
    }
    const pending = bestExchange(position);
    if (pending === 0 || position.sideToMove === us) this.pauses.push(trade);
    this.finalGain = trade.gain + (position.sideToMove === us ? pending : -pending);
    for (const _ of line) position.unmakeMove();
  }

  /** At the first pause from so many plies on. */
  gainAfter(plies: number): number {
    return this.pauses.find((trade) => trade.plies >= plies)?.gain ?? this.finalGain;
  }

  /** The first gain that is half or more of what the line brings, and of which at most half is ever given back. */
  lastingGain(): Trade | undefined {
    return this.pauses.find(({ gain }, index) => {
      const later = [...this.pauses.slice(index).map((trade) => trade.gain), this.finalGain];
      const least = Math.min(...later);
      return gain > 0 && 2 * least >= gain && 2 * gain >= this.finalGain;
    });
  }
}
