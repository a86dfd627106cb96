import { hi, kingAttacks, lo, pawnAttacks } from "../../board/attacks.ts";
import { FILE_A, lowestBit, popCount } from "../../board/bitboard.ts";
import type { Position } from "../../board/position.ts";
import {
  BLACK,
  type Color,
  colorOf,
  distance,
  fileOf,
  forward,
  makePiece,
  NO_PIECE,
  PAWN,
  rankOf,
  relativeSquare,
  type Square,
  WHITE,
} from "../../board/types.ts";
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

/** At `color << 7 | square << 1`: the squares ahead on the same and the neighbouring files. */
const FRONT_SPANS = new Int32Array(256);
for (const color of [WHITE, BLACK]) {
  for (let from = 0; from < 64; from++) {
    for (let square = 0; square < 64; square++) {
      const isAhead = rankOf(relativeSquare(color, square)) > rankOf(relativeSquare(color, from));
      if (!isAhead || Math.abs(fileOf(square) - fileOf(from)) > 1) continue;
      FRONT_SPANS[(color << 7) | (from << 1) | (square >> 5)] |= 1 << square;
    }
  }
}

// A cache entry holds the pawns themselves and not a key, so that a hit is never wrong.
const WHITE_LO = 0;
const WHITE_HI = 1;
const BLACK_LO = 2;
const BLACK_HI = 3;
const SCORE = 4;
const PASSERS = 5;
const CACHE_ENTRIES = 8192;

/** The pawn terms, for White. What depends on the pawns alone is cached. */
export class PawnEvaluator {
  private readonly cache = new Int32Array(CACHE_ENTRIES * 8);

  evaluate(position: Position): Tapered {
    const cache = this.cache;
    const entry = (position.pawnKey & (CACHE_ENTRIES - 1)) << 3;
    const isStale =
      cache[entry | WHITE_LO] !== position.piecesLo(WHITE, PAWN) ||
      cache[entry | WHITE_HI] !== position.piecesHi(WHITE, PAWN) ||
      cache[entry | BLACK_LO] !== position.piecesLo(BLACK, PAWN) ||
      cache[entry | BLACK_HI] !== position.piecesHi(BLACK, PAWN);
    if (isStale) this.fill(position, entry);

    let score = cache[entry | SCORE] + kingShelter(position, WHITE) - kingShelter(position, BLACK);
    for (let half = 0; half < 2; half++) {
      for (let passers = cache[entry + PASSERS + half]; passers !== 0; passers &= passers - 1) {
        score += passerProspects(position, (half << 5) | lowestBit(passers));
      }
    }
    return score | 0;
  }

  private fill(position: Position, entry: number): void {
    const cache = this.cache;
    cache[entry | WHITE_LO] = position.piecesLo(WHITE, PAWN);
    cache[entry | WHITE_HI] = position.piecesHi(WHITE, PAWN);
    cache[entry | BLACK_LO] = position.piecesLo(BLACK, PAWN);
    cache[entry | BLACK_HI] = position.piecesHi(BLACK, PAWN);
    cache[entry + PASSERS] = 0;
    cache[entry + PASSERS + 1] = 0;
    cache[entry | SCORE] = this.structure(position, WHITE, entry) - this.structure(position, BLACK, entry);
  }

  private structure(position: Position, us: Color, entry: number): Tapered {
    const oursLo = position.piecesLo(us, PAWN);
    const oursHi = position.piecesHi(us, PAWN);
    let score = 0;
    for (let half = 0; half < 2; half++) {
      for (let pawns = half === 0 ? oursLo : oursHi; pawns !== 0; pawns &= pawns - 1) {
        const square = (half << 5) | lowestBit(pawns);
        const rank = rankOf(relativeSquare(us, square));
        const file = FILE_A << fileOf(square);
        const spanLo = FRONT_SPANS[(us << 7) | (square << 1)];
        const spanHi = FRONT_SPANS[(us << 7) | (square << 1) | 1];
        const behind = pawnAttacks(us ^ 1, square);
        const beside = pawnAttacks(us ^ 1, square + forward(us));
        const neighbourFiles = ((file & ~FILE_A) >>> 1) | ((file << 1) & ~FILE_A);

        score += PIECE_SQUARE[(makePiece(us, PAWN) << 6) | square];
        if (((oursLo | oursHi) & neighbourFiles) === 0) score += ISOLATED_PAWN;
        if (((lo(behind) | lo(beside)) & oursLo) | ((hi(behind) | hi(beside)) & oursHi))
          score += connectedPawn(rank);
        if (((spanLo & oursLo) | (spanHi & oursHi)) & file) {
          score += DOUBLED_PAWN;
        } else if (
          ((spanLo & position.piecesLo(us ^ 1, PAWN)) | (spanHi & position.piecesHi(us ^ 1, PAWN))) ===
          0
        ) {
          score += passedPawn(rank);
          this.cache[entry + PASSERS + half] |= 1 << square;
        }
      }
    }
    return score;
  }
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
  return us === WHITE ? score : 0 - score;
}

function kingShelter(position: Position, us: Color): Tapered {
  const king = position.kingSquare(us);
  const pawnsLo = position.piecesLo(us, PAWN);
  const pawnsHi = position.piecesHi(us, PAWN);
  const near = kingAttacks(king);
  const shieldLo = pawnsLo & FRONT_SPANS[(us << 7) | (king << 1)];
  const shieldHi = pawnsHi & FRONT_SPANS[(us << 7) | (king << 1) | 1];
  const isOpen = ((shieldLo | shieldHi) & (FILE_A << fileOf(king))) === 0;
  const shield = popCount(shieldLo, shieldHi) + popCount(shieldLo & lo(near), shieldHi & hi(near));
  return Math.imul(shield, SHIELD_PAWN) + (isOpen ? OPEN_FILE_AT_KING : 0);
}
