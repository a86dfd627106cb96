import { describe, expect, it } from "vitest";
import { TranspositionTable } from "../../../engine/bridge/transposition-table.ts";
import { EXACT, FOUND_FIELDS, LOWER_BOUND, NO_DRAFT, UPPER_BOUND } from "../../../engine/core/entry.ts";
import { mateIn } from "../../../engine/core/score.ts";

/** A single bucket, so that all keys compete. */
function oneBucket(memory = new ArrayBuffer(32)) {
  const table = new TranspositionTable(memory);
  return {
    table,
    store: (key, draft, kind, score, move = 0, evaluation = 0) =>
      table.store(key, -key, draft, kind, score, move | (evaluation << 16)),
    find(key) {
      const found = new Int32Array(FOUND_FIELDS);
      const isHit = table.probe(key, -key, found);
      const [lower, lowerDraft, upper, upperDraft, move, evaluation] = found;
      return isHit ? { lower, lowerDraft, upper, upperDraft, move, evaluation } : undefined;
    },
  };
}

describe("the transposition table", () => {
  it("keeps both bounds, and the move through a fail-low", () => {
    const { store, find } = oneBucket();
    store(1, 5, LOWER_BOUND, -20, 0xc777, -3);
    store(1, 6, UPPER_BOUND, 35, 0, -3);
    expect(find(1)).toEqual({
      lower: -20,
      lowerDraft: 5,
      upper: 35,
      upperDraft: 6,
      move: 0xc777,
      evaluation: -3,
    });
  });

  it("stores an exact score as both bounds", () => {
    const { store, find } = oneBucket();
    store(1, 4, EXACT, 7);
    expect(find(1)).toMatchObject({ lower: 7, lowerDraft: 4, upper: 7, upperDraft: 4 });
  });

  it.each([
    [LOWER_BOUND, UPPER_BOUND, -10, "lowerDraft"],
    [UPPER_BOUND, LOWER_BOUND, 10, "upperDraft"],
  ])(
    "drops a bound of kind %i that a search as deep contradicts, but not a deeper one",
    (old, fresh, score, draft) => {
      const { store, find } = oneBucket();
      store(1, 5, old, 0);
      store(1, 4, fresh, score);
      expect(find(1)[draft]).toBe(5);
      store(1, 5, fresh, score);
      expect(find(1)[draft]).toBe(NO_DRAFT);
    },
  );

  it.each([
    [LOWER_BOUND, "lower"],
    [UPPER_BOUND, "upper"],
  ])("keeps a much deeper bound of kind %i, unless it is from an earlier search", (kind, bound) => {
    const { table, store, find } = oneBucket();
    store(1, 12, kind, 1);
    store(1, 2, kind, 2);
    expect(find(1)[bound]).toBe(1);
    store(1, 10, kind, 3);
    expect(find(1)[bound]).toBe(3);
    table.setGeneration(1);
    store(1, 2, kind, 4);
    expect(find(1)[bound]).toBe(4);
  });

  it("takes a new cutoff's move even where it keeps a deeper bound", () => {
    const { store, find } = oneBucket();
    store(1, 12, LOWER_BOUND, 1, 111);
    store(1, 2, LOWER_BOUND, 50, 222);
    expect(find(1)).toMatchObject({ lower: 1, lowerDraft: 12, move: 222 });
  });

  it("takes a proven win at any draft, and keeps it and its move against estimates", () => {
    const { store, find } = oneBucket();
    store(1, 12, EXACT, 1, 111);
    store(1, 1, LOWER_BOUND, mateIn(5), 222);
    expect(find(1)).toMatchObject({ lower: mateIn(5), upperDraft: NO_DRAFT });
    store(1, 20, EXACT, 900, 333);
    expect(find(1)).toMatchObject({ lower: mateIn(5), lowerDraft: 1, move: 222 });
  });

  it("gives up the shallower entry, or one from long ago", () => {
    const { table, store, find } = oneBucket();
    const held = () => [1, 2, 3, 4, 5].filter(find);
    store(1, 9, EXACT, 0);
    store(2, 3, EXACT, 0);
    store(3, 1, EXACT, 0);
    expect(held()).toEqual([1, 3]);
    table.setGeneration(5);
    store(4, 1, EXACT, 0);
    store(5, 1, EXACT, 0);
    expect(held()).toEqual([4, 5]);
  });

  it.each([0, 1, 2, 3])("reads an entry whose word %i is torn as a miss", (word) => {
    const memory = new ArrayBuffer(32);
    const { store, find } = oneBucket(memory);
    store(1, 5, LOWER_BOUND, 10, 777);
    new Int32Array(memory)[word] ^= 1;
    expect(find(1)).toBeUndefined();
  });
});
