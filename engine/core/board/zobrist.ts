/** Zobrist keys: a position's 64-bit key is the XOR of one random number per feature. */
import { Random } from "../../random.ts";
import { fileOf, PIECE_CODES, type Piece, type Square } from "./types.ts";

const CASTLING_KEYS = PIECE_CODES * 128;
const EN_PASSANT_KEYS = CASTLING_KEYS + 32;
export const SIDE_FEATURE = EN_PASSANT_KEYS + 16;

const random = new Random(0x70696e63);
const KEYS = Int32Array.from({ length: SIDE_FEATURE + 2 }, () => random.int32());

export const pieceFeature = (piece: Piece, square: Square): number => (piece << 7) | (square << 1);
export const castlingFeature = (rights: number): number => CASTLING_KEYS + (rights << 1);
export const enPassantFeature = (square: Square): number => EN_PASSANT_KEYS + (fileOf(square) << 1);

export const zobristLo = (feature: number): number => KEYS[feature];
export const zobristHi = (feature: number): number => KEYS[feature | 1];
