/**
 * The transposition table. MTD visits a node in pass after pass, now from above and now from below,
 * so an entry keeps a lower and an upper bound, each with the draft (depth) that proved it.
 *
 * It stays outside the core so that all threads can share it, and so that it can outgrow WebAssembly's 4 GB.
 *
 * An entry is four 32-bit words, and a bucket two entries:
 *
 *   check    the key's high word XOR the other three words: a torn write by another thread reads as a miss
 *   bounds   lower bound (16 bits) | upper bound (16)
 *   hints    move (16) | static evaluation (16)
 *   meta     lower draft + 1 (8) | upper draft + 1 (8) | generation (6) | more key bits (10)
 */

import { NO_MOVE } from "../core/board/move.ts";
import {
  FOUND_EVALUATION,
  FOUND_LOWER,
  FOUND_LOWER_DRAFT,
  FOUND_MOVE,
  FOUND_UPPER,
  FOUND_UPPER_DRAFT,
  LOWER_BOUND,
  NO_DRAFT,
  UPPER_BOUND,
} from "../core/entry.ts";
import { isLoss, isWin } from "../core/score.ts";

export const ENTRY_BYTES = 16;
const BOUNDS = 1;
const HINTS = 2;
const META = 3;
const ENTRY_WORDS = 4;
const BUCKET_WORDS = 2 * ENTRY_WORDS;

const GENERATION_SHIFT = 16;
const GENERATION_MASK = 63;
const KEY_BITS_SHIFT = 22;

/** A bound gives way to one that is this much shallower: fresh news is worth some depth. */
const DRAFT_SLACK = 3;
const DRAFTS_PER_GENERATION = 4;

const lowerDraftOf = (meta: number): number => (meta & 255) - 1;
const upperDraftOf = (meta: number): number => ((meta >> 8) & 255) - 1;

export class TranspositionTable {
  private readonly words: Int32Array;
  /** Maps 31 bits of key onto any number of buckets. */
  private readonly bucketsPerKey: number;
  private generation = 0;

  constructor(memory: ArrayBufferLike) {
    this.words = new Int32Array(memory);
    this.bucketsPerKey = Math.floor(this.words.length / BUCKET_WORDS) / 2 ** 31;
  }

  static withEntries(entries: number): TranspositionTable {
    return new TranspositionTable(new ArrayBuffer(entries * ENTRY_BYTES));
  }

  clear(): void {
    this.words.fill(0);
  }

  /** Entries of earlier generations (searches) are the first to be replaced. */
  setGeneration(generation: number): void {
    this.generation = generation & GENERATION_MASK;
  }

  /** After a hit the entry is in `found`, copied out so that no other thread can change it under the reader. */
  probe(lowKey: number, highKey: number, found: Int32Array): boolean {
    const { words } = this;
    const bucket = this.bucketOf(lowKey);
    for (let entry = bucket; entry < bucket + BUCKET_WORDS; entry += ENTRY_WORDS) {
      const bounds = words[entry | BOUNDS];
      const hints = words[entry | HINTS];
      const meta = words[entry | META];
      if (!matches(lowKey, highKey, words[entry] ^ bounds ^ hints, meta)) continue;
      found[FOUND_LOWER] = (bounds << 16) >> 16;
      found[FOUND_LOWER_DRAFT] = lowerDraftOf(meta);
      found[FOUND_UPPER] = bounds >> 16;
      found[FOUND_UPPER_DRAFT] = upperDraftOf(meta);
      found[FOUND_MOVE] = hints & 0xffff;
      found[FOUND_EVALUATION] = hints >> 16;
      return true;
    }
    return false;
  }

  /** Merges a result into the position's entry. The other bound stays, and so does the move after a fail-low. */
  store(
    lowKey: number,
    highKey: number,
    draft: number,
    kind: number,
    score: number,
    offeredHints: number,
  ): void {
    const { words } = this;
    const entry = this.entryFor(lowKey, highKey);
    const bounds = words[entry | BOUNDS];
    const hints = words[entry | HINTS];
    const meta = words[entry | META];
    const isKnown = matches(lowKey, highKey, words[entry] ^ bounds ^ hints, meta);
    let lower = (bounds << 16) >> 16;
    let upper = bounds >> 16;
    let lowerDraft = isKnown ? lowerDraftOf(meta) : NO_DRAFT;
    let upperDraft = isKnown ? upperDraftOf(meta) : NO_DRAFT;
    let bestMove = isKnown ? hints & 0xffff : NO_MOVE;

    const replacesUpTo = this.ageOf(meta) === 0 ? draft + DRAFT_SLACK : 255;
    if (kind & LOWER_BOUND) {
      // The move of a proven win stays with it, so that its line can be rebuilt.
      const keepsProof = lowerDraft !== NO_DRAFT && isWin(lower) && lower > score && this.ageOf(meta) === 0;
      if (!keepsProof) bestMove = offeredHints & 0xffff || bestMove;
      if (!keepsProof && (lowerDraft <= replacesUpTo || isWin(score))) {
        lower = score;
        lowerDraft = draft;
        if (upper < score && (upperDraft <= draft || isWin(score))) upperDraft = NO_DRAFT;
      }
    }
    if (kind & UPPER_BOUND && (upperDraft <= replacesUpTo || isLoss(score))) {
      upper = score;
      upperDraft = draft;
      if (lower > score && (isLoss(score) || (lowerDraft <= draft && !isWin(lower)))) lowerDraft = NO_DRAFT;
    }

    const newBounds = (lower & 0xffff) | (upper << 16);
    const newHints = bestMove | (offeredHints & ~0xffff);
    const newMeta =
      (lowerDraft + 1) |
      ((upperDraft + 1) << 8) |
      (this.generation << GENERATION_SHIFT) |
      (lowKey << KEY_BITS_SHIFT);
    words[entry] = highKey ^ newBounds ^ newHints ^ newMeta;
    words[entry | BOUNDS] = newBounds;
    words[entry | HINTS] = newHints;
    words[entry | META] = newMeta;
  }

  /** Per mille of a sample of entries that this search has written. */
  hashfull(): number {
    const sample = Math.min(1000, this.words.length / ENTRY_WORDS);
    let used = 0;
    for (let index = 0; index < sample; index++) {
      const meta = this.words[index * ENTRY_WORDS + META];
      if (meta !== 0 && this.ageOf(meta) === 0) used++;
    }
    return Math.round((1000 * used) / sample);
  }

  private bucketOf(lowKey: number): number {
    return ((lowKey >>> 1) * this.bucketsPerKey) << 3;
  }

  /** The position's own entry, or else the one that is worth less. */
  private entryFor(lowKey: number, highKey: number): number {
    const words = this.words;
    const first = this.bucketOf(lowKey);
    const second = first + ENTRY_WORDS;
    const firstMeta = words[first | META];
    const secondMeta = words[second | META];
    if (matches(lowKey, highKey, words[first] ^ words[first | BOUNDS] ^ words[first | HINTS], firstMeta))
      return first;
    if (matches(lowKey, highKey, words[second] ^ words[second | BOUNDS] ^ words[second | HINTS], secondMeta))
      return second;
    return this.worthOf(firstMeta) <= this.worthOf(secondMeta) ? first : second;
  }

  private worthOf(meta: number): number {
    const draft = Math.max(lowerDraftOf(meta), upperDraftOf(meta));
    return meta === 0 ? -1000 : draft - DRAFTS_PER_GENERATION * this.ageOf(meta);
  }

  private ageOf(meta: number): number {
    return (this.generation - (meta >> GENERATION_SHIFT)) & GENERATION_MASK;
  }
}

function matches(lowKey: number, highKey: number, otherWords: number, meta: number): boolean {
  return (otherWords ^ meta) === highKey && (meta ^ (lowKey << KEY_BITS_SHIFT)) >> KEY_BITS_SHIFT === 0;
}
