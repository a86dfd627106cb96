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
 *   meta     lower draft + 1 (8) | upper draft + 1 (8) | marks (2) | generation (6) | more key bits (8)
 */

import {
  FOUND_EVALUATION,
  FOUND_LOWER,
  FOUND_LOWER_DRAFT,
  FOUND_MARKS,
  FOUND_MOVE,
  FOUND_UPPER,
  FOUND_UPPER_DRAFT,
  LOWER_BOUND,
  NO_DRAFT,
  ROUGH_EVALUATION,
  UPPER_BOUND,
  WAS_PV,
} from "../core/entry.ts";
import { isLoss, isWin } from "../core/score.ts";

export const ENTRY_BYTES = 16;
const BOUNDS = 1;
const HINTS = 2;
const META = 3;
const ENTRY_WORDS = 4;
const BUCKET_WORDS = 2 * ENTRY_WORDS;

const MARKS = WAS_PV | ROUGH_EVALUATION;
/** From their place beside the kind of bound to theirs in `meta`. */
const MARKS_SHIFT = 14;
const GENERATION_SHIFT = 18;
const GENERATION_MASK = 63;
const KEY_BITS_SHIFT = 24;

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
      found[FOUND_MARKS] = (meta >> MARKS_SHIFT) & MARKS;
      return true;
    }
    return false;
  }

  /** Most positions are new to the table, and need no merging. */
  store(lowKey: number, highKey: number, draft: number, kind: number, score: number, hints: number): void {
    const { words } = this;
    const first = this.bucketOf(lowKey);
    const second = first + ENTRY_WORDS;
    let entry = this.holds(first, lowKey, highKey) ? first : second;
    if (entry === first || this.holds(second, lowKey, highKey)) {
      this.merge(entry, lowKey, highKey, draft, kind, score, hints);
      return;
    }
    if (this.worthOf(words[first | META]) <= this.worthOf(words[second | META])) entry = first;
    const drafts = (kind & LOWER_BOUND ? draft + 1 : 0) | (kind & UPPER_BOUND ? (draft + 1) << 8 : 0);
    const bounds = (score & 0xffff) | (score << 16);
    this.write(entry, lowKey, highKey, bounds, kind & LOWER_BOUND ? hints : hints & ~0xffff, drafts, kind);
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

  private holds(entry: number, lowKey: number, highKey: number): boolean {
    const { words } = this;
    return matches(
      lowKey,
      highKey,
      words[entry] ^ words[entry | BOUNDS] ^ words[entry | HINTS],
      words[entry | META],
    );
  }

  /** The other bound stays, and so does the move after a fail-low. */
  private merge(
    entry: number,
    lowKey: number,
    highKey: number,
    draft: number,
    kind: number,
    score: number,
    offeredHints: number,
  ): void {
    const { words } = this;
    const bounds = words[entry | BOUNDS];
    const hints = words[entry | HINTS];
    const meta = words[entry | META];
    // Another thread may have taken the entry meanwhile.
    if (!matches(lowKey, highKey, words[entry] ^ bounds ^ hints, meta)) return;
    let lower = (bounds << 16) >> 16;
    let upper = bounds >> 16;
    let lowerDraft = lowerDraftOf(meta);
    let upperDraft = upperDraftOf(meta);
    let bestMove = hints & 0xffff;

    const isFresh = this.ageOf(meta) === 0;
    const replacesUpTo = isFresh ? draft + DRAFT_SLACK : 255;
    // The move of a proven win stays with it, so that its line can be rebuilt.
    const keepsProof = isFresh && lowerDraft !== NO_DRAFT && isWin(lower) && lower > score;
    if (kind & LOWER_BOUND && !keepsProof) {
      bestMove = offeredHints & 0xffff || bestMove;
      if (lowerDraft <= replacesUpTo || isWin(score)) {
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
    const drafts = (lowerDraft + 1) | ((upperDraft + 1) << 8);
    this.write(
      entry,
      lowKey,
      highKey,
      (lower & 0xffff) | (upper << 16),
      bestMove | (offeredHints & ~0xffff),
      drafts,
      kind,
    );
  }

  private write(
    entry: number,
    lowKey: number,
    highKey: number,
    bounds: number,
    hints: number,
    drafts: number,
    kind: number,
  ): void {
    const { words } = this;
    const marks = (kind & MARKS) << MARKS_SHIFT;
    const meta = drafts | marks | (this.generation << GENERATION_SHIFT) | (lowKey << KEY_BITS_SHIFT);
    words[entry] = highKey ^ bounds ^ hints ^ meta;
    words[entry | BOUNDS] = bounds;
    words[entry | HINTS] = hints;
    words[entry | META] = meta;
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
