/** The pawn terms, for White. What depends on the pawns alone is kept in a pawn hash table. */
import { kingAttacks, pawnAttacks } from "../../board/attacks.ts";
import { beside, fileThrough, withoutLowest } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BLACK,
  type Color,
  colorOf,
  distance,
  forward,
  makePiece,
  NO_PIECE,
  PAWN,
  rankOf,
  relativeSquare,
  type Square,
  WHITE,
} from "../../board/types.ts";
import { newBitboards, newInts } from "../../platform/arrays.ts";
import { type Bitboard, bit, type Int, lowestSquare, popCount } from "../../platform/numbers.ts";
import {
  blockedPasser,
  connectedPawn,
  DOUBLED_PAWN,
  ISOLATED_PAWN,
  OPEN_FILE_AT_KING,
  PIECE_SQUARE,
  passedPawn,
  passerKingDistance,
  SHIELD_PAWN,
  type Tapered,
} from "./weights.ts";

const FRONT_SPANS = newBitboards(2 * 64);
for (let color = WHITE; color <= BLACK; color++) {
  for (let from = 0; from < 64; from++) {
    let front = 0n;
    for (let square = from + forward(color); square >= 0 && square < 64; square += forward(color))
      front |= bit(square);
    FRONT_SPANS[64 * color + from] = front | beside(front);
  }
}

/** The squares ahead on the same and the neighbouring files. */
function frontSpan(color: Color, from: Square): Bitboard {
  return FRONT_SPANS[64 * color + from];
}

// A cache entry holds the pawns themselves and not a key, so that a hit is never wrong.
const CACHE_ENTRIES = 8192;
const CACHED_PAWNS = newBitboards(2 * CACHE_ENTRIES);
const CACHED_PASSERS = newBitboards(CACHE_ENTRIES);
const CACHED_SCORES = newInts(CACHE_ENTRIES);

export function evaluatePawns(position: Position): Tapered {
  const entry = position.state.pawnKey & (CACHE_ENTRIES - 1);
  const white = position.pieces(WHITE, PAWN);
  const black = position.pieces(BLACK, PAWN);
  if (CACHED_PAWNS[2 * entry] !== white || CACHED_PAWNS[2 * entry + 1] !== black) {
    CACHED_PAWNS[2 * entry] = white;
    CACHED_PAWNS[2 * entry + 1] = black;
    CACHED_PASSERS[entry] = 0n;
    CACHED_SCORES[entry] = structure(position, WHITE, entry) - structure(position, BLACK, entry);
  }
  let score = CACHED_SCORES[entry] + kingShelter(position, WHITE) - kingShelter(position, BLACK);
  for (let passers = CACHED_PASSERS[entry]; passers !== 0n; passers = withoutLowest(passers))
    score += passerProspects(position, lowestSquare(passers));
  return score;
}

/** Also notes the passed pawns in the cache entry. */
function structure(position: Position, us: Color, entry: Int): Tapered {
  const ours = position.pieces(us, PAWN);
  let score = 0;
  for (let pawns = ours; pawns !== 0n; pawns = withoutLowest(pawns)) {
    const square = lowestSquare(pawns);
    const rank = rankOf(relativeSquare(us, square));
    score += PIECE_SQUARE[(makePiece(us, PAWN) << 6) | square];
    if ((ours & beside(fileThrough(square))) === 0n) score += ISOLATED_PAWN;
    if ((ours & (pawnAttacks(us ^ 1, square) | beside(bit(square)))) !== 0n) score += connectedPawn(rank);
    if ((ours & frontSpan(us, square) & fileThrough(square)) !== 0n) {
      score += DOUBLED_PAWN;
    } else if ((position.pieces(us ^ 1, PAWN) & frontSpan(us, square)) === 0n) {
      score += passedPawn(rank);
      CACHED_PASSERS[entry] |= bit(square);
    }
  }
  return score;
}

function passerProspects(position: Position, square: Square): Tapered {
  const us = colorOf(position.pieceAt(square));
  const rank = rankOf(relativeSquare(us, square));
  const stop = square + forward(us);
  let score = passerKingDistance(
    rank,
    distance(position.kingSquare(us), stop),
    distance(position.kingSquare(us ^ 1), stop),
  );
  if (position.pieceAt(stop) !== NO_PIECE) score += blockedPasser(rank);
  return us === WHITE ? score : -score;
}

function kingShelter(position: Position, us: Color): Tapered {
  const king = position.kingSquare(us);
  const shield = position.pieces(us, PAWN) & frontSpan(us, king);
  const isOpen = (shield & fileThrough(king)) === 0n;
  return (
    (popCount(shield) + popCount(shield & kingAttacks(king))) * SHIELD_PAWN + (isOpen ? OPEN_FILE_AT_KING : 0)
  );
}
