/**
 * The transposition table. MTD visits a node in pass after pass, now from above and now from below,
 * so an entry keeps a lower and an upper bound, each with the draft (depth) that proved it.
 *
 * An entry is four 32-bit words, and a bucket two entries:
 *
 *   check    the key's high half XOR the other three words: a torn write by another thread reads as a miss
 *   bounds   lower bound (16 bits) | upper bound (16)
 *   hints    move (16) | static evaluation (16)
 *   meta     lower draft + 1 (8) | upper draft + 1 (8) | generation (6) | more key bits (10)
 */
import { type Move, NO_MOVE } from "../board/move.ts";
import type { Position } from "../board/position.ts";
import { NO_SCORE, seenFromBelow } from "./score.ts";

export const LOWER_BOUND = 1;
export const UPPER_BOUND = 2;
export const EXACT = LOWER_BOUND | UPPER_BOUND;
export const NO_DRAFT = -1;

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
  // What the last probe found, copied out so that no other thread can change it under the reader.
  lower = 0;
  upper = 0;
  lowerDraft = NO_DRAFT;
  upperDraft = NO_DRAFT;
  move: Move = NO_MOVE;
  staticEval = NO_SCORE;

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

  /** Fills the public fields; after a miss they say that nothing is known. */
  probe(position: Position, ply: number): void {
    const words = this.words;
    const bucket = this.bucketOf(position.keyLo);
    for (let entry = bucket; entry < bucket + BUCKET_WORDS; entry += ENTRY_WORDS) {
      const bounds = words[entry | BOUNDS];
      const hints = words[entry | HINTS];
      const meta = words[entry | META];
      if (!matches(position, words[entry] ^ bounds ^ hints, meta)) continue;
      this.lower = seenFromBelow((bounds << 16) >> 16, 0 - ply);
      this.upper = seenFromBelow(bounds >> 16, 0 - ply);
      this.lowerDraft = lowerDraftOf(meta);
      this.upperDraft = upperDraftOf(meta);
      this.move = hints & 0xffff;
      this.staticEval = hints >> 16;
      return;
    }
    this.lowerDraft = NO_DRAFT;
    this.upperDraft = NO_DRAFT;
    this.move = NO_MOVE;
    this.staticEval = NO_SCORE;
  }

  /** Merges a result into the position's entry. The other bound stays, and so does the move after a fail-low. */
  store(
    position: Position,
    ply: number,
    draft: number,
    kind: number,
    score: number,
    move: Move,
    staticEval: number,
  ): void {
    const words = this.words;
    const entry = this.entryFor(position);
    const bounds = words[entry | BOUNDS];
    const hints = words[entry | HINTS];
    const meta = words[entry | META];
    const isKnown = matches(position, words[entry] ^ bounds ^ hints, meta);
    let lower = (bounds << 16) >> 16;
    let upper = bounds >> 16;
    let lowerDraft = isKnown ? lowerDraftOf(meta) : NO_DRAFT;
    let upperDraft = isKnown ? upperDraftOf(meta) : NO_DRAFT;
    let bestMove = isKnown ? hints & 0xffff : NO_MOVE;

    const value = seenFromBelow(score, ply);
    const replacesUpTo = this.ageOf(meta) === 0 ? draft + DRAFT_SLACK : 255;
    if (kind & LOWER_BOUND && lowerDraft <= replacesUpTo) {
      lower = value;
      lowerDraft = draft;
      if (move !== NO_MOVE) bestMove = move;
      if (upper < value && upperDraft <= draft) upperDraft = NO_DRAFT;
    }
    if (kind & UPPER_BOUND && upperDraft <= replacesUpTo) {
      upper = value;
      upperDraft = draft;
      if (lower > value && lowerDraft <= draft) lowerDraft = NO_DRAFT;
    }

    const newBounds = (lower & 0xffff) | (upper << 16);
    const newHints = bestMove | (staticEval << 16);
    const newMeta =
      (lowerDraft + 1) |
      ((upperDraft + 1) << 8) |
      (this.generation << GENERATION_SHIFT) |
      (position.keyLo << KEY_BITS_SHIFT);
    words[entry] = position.keyHi ^ newBounds ^ newHints ^ newMeta;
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

  private bucketOf(keyLo: number): number {
    return ((keyLo >>> 1) * this.bucketsPerKey) << 3;
  }

  /** The position's own entry, or else the one that is worth less. */
  private entryFor(position: Position): number {
    const words = this.words;
    const first = this.bucketOf(position.keyLo);
    const second = first + ENTRY_WORDS;
    const firstMeta = words[first | META];
    const secondMeta = words[second | META];
    if (matches(position, words[first] ^ words[first | BOUNDS] ^ words[first | HINTS], firstMeta))
      return first;
    if (matches(position, words[second] ^ words[second | BOUNDS] ^ words[second | HINTS], secondMeta))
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

function matches(position: Position, otherWords: number, meta: number): boolean {
  return (
    (otherWords ^ meta) === position.keyHi &&
    (meta ^ (position.keyLo << KEY_BITS_SHIFT)) >> KEY_BITS_SHIFT === 0
  );
}
