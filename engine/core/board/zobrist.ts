/** Zobrist keys: a position's 64-bit key is the XOR of one random number per feature. */
import { newBitboards } from "../platform/arrays.ts";
import { type Bitboard, fromWords, type Int } from "../platform/numbers.ts";
import { nextInSequence, scramble } from "../scramble.ts";
import { fileOf, PIECE_CODES, type Piece, type Square } from "./types.ts";

export type Key = Bitboard;

const CASTLING_KEYS = PIECE_CODES * 64;
const EN_PASSANT_KEYS = CASTLING_KEYS + 16;
const BLACK_TO_MOVE = EN_PASSANT_KEYS + 8;
const KEYS = newBitboards(BLACK_TO_MOVE + 1);

function fillKeys(seed: Int): void {
  let state = scramble(scramble(seed));
  for (let index = 0; index < KEYS.length; index++) {
    const first = nextInSequence(state);
    state = nextInSequence(first);
    KEYS[index] = fromWords(scramble(first), scramble(state));
  }
}

fillKeys(0x70696e63);

export function pieceKey(piece: Piece, square: Square): Key {
  return KEYS[64 * piece + square];
}

export function castlingKey(rights: Int): Key {
  return KEYS[CASTLING_KEYS + rights];
}

export function enPassantKey(square: Square): Key {
  return KEYS[EN_PASSANT_KEYS + fileOf(square)];
}

export function sideKey(): Key {
  return KEYS[BLACK_TO_MOVE];
}
