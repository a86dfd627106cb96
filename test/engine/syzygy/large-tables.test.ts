/** What only tables of more than five pieces, or five with pawns, need. Those are too large to keep, so these tests make their own. */

import { describe, expect, it } from "vitest";
import { WHITE } from "../../../engine/core/board/types.ts";
import type { ByteSource } from "../../../engine/files/byte-source.ts";
import { PIECE_LETTERS } from "../../../engine/formats/names.ts";
import { Cursor } from "../../../engine/syzygy/cursor.ts";
import { DtzScale } from "../../../engine/syzygy/dtz-scale.ts";
import { Encoding } from "../../../engine/syzygy/encoding.ts";
import { PackedValues } from "../../../engine/syzygy/packed-values.ts";
import { CachedFile, PageCache } from "../../../engine/syzygy/page-cache.ts";
import { BLESSED_LOSS, CURSED_WIN, LOSS, WIN } from "../../../engine/syzygy/results.ts";
import { onBoard } from "../../support/cores.ts";
import { memorySource } from "../../support/file-source.ts";

const cursorOn = (source: ByteSource): Cursor =>
  new Cursor(new CachedFile(source, new PageCache(2 ** 16)), 0);

describe("Encoding", () => {
  // The sizes and indexes are those that python-chess computes.
  it.each([
    ["PRkrK", [2], 0, "2r2R2/8/8/4k2P/6K1/8/8/8", 85775760, 37113105],
    ["kKBBnn", [0], 0, "B7/1B6/5k2/8/4n1n1/8/8/K7", 1546346340, 459581424],
    ["kKNNNNN", [0], 0, "8/6N1/8/1N2k3/4N3/8/3K4/2N4N", 2989602924, 951187750],
    ["PPPPPkK", [2], 0, "8/6k1/P7/1P6/7P/PP6/8/1K6", 2396549792, 1026569310],
    ["ppPPPKk", [2, 0], 1, "1k6/3P4/6p1/2p2P2/8/8/6P1/6K1", 9350272800, 9156845866],
    ["pPPrKkR", [2, 3], 0, "1K4r1/p7/8/R7/8/8/4P1P1/3k4", 81234036720, 40688673533],
    ["nRKQkBr", [4], 0, "R6K/1k6/8/4Q3/4r1n1/5B2/8/8", 392418260640, 243920271257],
  ])("numbers %s", (letters, digitPlaces, pawnFile, fen, size, index) => {
    const pieces = [...letters].map((letter) => PIECE_LETTERS.indexOf(letter));
    const encoding = Encoding.of(pieces, digitPlaces, pawnFile);
    expect([encoding?.size, encoding?.indexOf(onBoard(fen), WHITE)]).toEqual([size, index]);
  });
});

describe("PackedValues", () => {
  const LENGTH = 2 ** 36;
  const BLOCKS = LENGTH / 256;
  const valueAt = (index: number): number => (index % 1009) % 4;
  const littleEndian = (value: number, bytes: number): number[] =>
    Array.from({ length: bytes }, (_, at) => Math.floor(value / 256 ** at) % 256);

  // Blocks of 64 bytes, an entry of the sparse index every 2¹² values, and four codes of two bits that stand for 0 to 3.
  const leaves = [0, 1, 2, 3].flatMap((value) => [value, 0xf0, 0xff]);
  const header = [6, 12, 0, ...littleEndian(BLOCKS, 4), 2, 2, 0, 0, 4, 0, ...leaves, 0];
  const blockLengthsOffset = header.length + 6 * (LENGTH / 2 ** 12);
  const blocksOffset = blockLengthsOffset + 2 * BLOCKS;

  function byteAt(offset: number): number {
    if (offset < header.length) return header[offset];
    if (offset < blockLengthsOffset) {
      const at = offset - header.length;
      return littleEndian(16 * Math.floor(at / 6) + 8, 6)[at % 6];
    }
    if (offset < blocksOffset) return (offset - blockLengthsOffset) % 2 === 0 ? 255 : 0;
    return [0, 1, 2, 3].reduce((byte, at) => 4 * byte + valueAt(4 * (offset - blocksOffset) + at), 0);
  }

  it("reads values whose index and offset pass 2³²", () => {
    const read = (offset: number, target: Uint8Array): number => {
      target.set(target.map((_, at) => byteAt(offset + at)));
      return target.length;
    };
    const cursor = cursorOn({ name: "huge", size: blocksOffset + 64 * BLOCKS, read });
    const values = new PackedValues(cursor, LENGTH);
    values.takeSparseIndex(cursor);
    values.takeBlockLengths(cursor);
    values.takeBlocks(cursor);
    const indexes = [0, 2 ** 31, 2 ** 32, 2 ** 35, LENGTH - 4096].flatMap((start) =>
      [0, 1, 2, 255, 256, 2047, 2048, 4095].map((step) => start + step),
    );
    expect(indexes.map((index) => values.at(index))).toEqual(indexes.map(valueAt));
  });
});

describe("DtzScale", () => {
  it("reads lists of two-byte distances, and puts cursed results beyond 100", () => {
    const lists = Uint16Array.of(2, 7, 40, 1, 9, 1, 300, 1, 0);
    const listedWideWithWinsInPlies = 2 | 16 | 4;
    const scale = new DtzScale(
      cursorOn(memorySource("lists", new Uint8Array(lists.buffer))),
      listedWideWithWinsInPlies,
    );
    expect(scale.dtzOf(1, WIN)).toBe(41);
    expect(scale.dtzOf(0, LOSS)).toBe(-19);
    expect(scale.dtzOf(0, CURSED_WIN)).toBe(701);
    expect(scale.dtzOf(0, BLESSED_LOSS)).toBe(-101);
  });
});
