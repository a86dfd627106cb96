/**
 * A Polyglot opening book is a list of 16-byte records, big-endian and sorted by key:
 *
 *   bytes 0–7    the position's key
 *   bytes 8–9    the move: to in bits 0–5, from in bits 6–11, a promotion (1 knight … 4 queen) above
 *   bytes 10–11  its weight
 *   bytes 12–15  room for learning, unused here
 */

import { fromOf, isPromotion, type Move, NO_MOVE, promotedType, toOf } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import { PAWN } from "../../core/board/types.ts";
import { type ByteSource, FileError, readExactly } from "../../files/byte-source.ts";
import { legalMoves } from "../rules.ts";
import { polyglotKey } from "./key.ts";

export interface BookEntry {
  readonly move: Move;
  readonly weight: number;
}

interface BookRecord {
  readonly key: bigint;
  readonly moveCode: number;
  readonly weight: number;
}

const RECORD_BYTES = 16;
const SAMPLED_RECORDS = 64;
/** Far more than a position has moves. It keeps a look-up short in a file that repeats one key. */
const MOST_RECORDS_PER_KEY = 1024;

/** Castling is king takes rook, as in our own moves, so e1h1 means whichever such move is legal. */
const moveCodeOf = (move: Move): number =>
  toOf(move) | (fromOf(move) << 6) | (isPromotion(move) ? (promotedType(move) - PAWN) << 12 : 0);

/** Every method throws a FileError if the source fails. */
export class Book {
  private readonly source: ByteSource;
  private readonly recordCount: number;

  constructor(source: ByteSource) {
    this.source = source;
    this.recordCount = source.size / RECORD_BYTES;
    const flaw = this.findFlaw();
    if (flaw) throw new FileError(source.name, flaw);
  }

  /** The book's legal moves in the position, in the order of the file. */
  entries(position: Position): BookEntry[] {
    const key = polyglotKey(position);
    const moves = legalMoves(position);
    const first = this.firstIndexOf(key);
    const end = Math.min(this.recordCount, first + MOST_RECORDS_PER_KEY);
    const entries: BookEntry[] = [];
    for (let index = first; index < end; index++) {
      const record = this.recordAt(index);
      if (record.key !== key) break;
      const move = moves.find((candidate) => moveCodeOf(candidate) === record.moveCode);
      if (move !== undefined) entries.push({ move, weight: record.weight });
    }
    return entries;
  }

  /** A move drawn in proportion to its weight, or NO_MOVE. */
  choose(position: Position, random: { below(limit: number): number }): Move {
    const entries = this.entries(position);
    let ticket = random.below(entries.reduce((sum, entry) => sum + entry.weight, 0));
    for (const { move, weight } of entries) {
      if (ticket < weight) return move;
      ticket -= weight;
    }
    return NO_MOVE;
  }

  /** The format has no signature, so a book is known by its size and by a sample of its records. */
  private findFlaw(): string | undefined {
    if (this.recordCount === 0) return "is empty";
    if (!Number.isInteger(this.recordCount)) {
      return `is cut short or not a Polyglot book: its size, ${this.source.size}, is not a multiple of ${RECORD_BYTES}`;
    }
    const sample = this.sample();
    if (sample.some((record, index) => index > 0 && record.key < sample[index - 1].key)) {
      return "is not a Polyglot book: its keys are not sorted";
    }
    // Some books keep notes under key 0, and some mark a deleted move with code 0.
    if (!sample.some((record) => record.key !== 0n && record.moveCode !== 0)) {
      return "is not a Polyglot book: it holds no moves";
    }
    return undefined;
  }

  /** Evenly spaced records, from the first to the last. */
  private sample(): BookRecord[] {
    const length = Math.min(SAMPLED_RECORDS, this.recordCount);
    const spacing = (this.recordCount - 1) / Math.max(1, length - 1);
    return Array.from({ length }, (_, index) => this.recordAt(Math.round(index * spacing)));
  }

  /** Binary search for the first record whose key is not less than `key`. */
  private firstIndexOf(key: bigint): number {
    let low = 0;
    let high = this.recordCount;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.recordAt(middle).key < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private recordAt(index: number): BookRecord {
    const bytes = new Uint8Array(RECORD_BYTES);
    readExactly(this.source, index * RECORD_BYTES, bytes);
    const view = new DataView(bytes.buffer);
    return { key: view.getBigUint64(0), moveCode: view.getUint16(8), weight: view.getUint16(10) };
  }
}
