import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CASTLING, kindOf, NO_MOVE } from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { InputError } from "../../../engine/errors.ts";
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { parseSquare } from "../../../engine/formats/names.ts";
import { makeSan, makeUci, parseUci } from "../../../engine/formats/notation.ts";
import { Book } from "../../../engine/formats/polyglot/book.ts";
import { polyglotKey } from "../../../engine/formats/polyglot/key.ts";
import { legalMoves } from "../../../engine/formats/rules.ts";
import { Random } from "../../../engine/play/random.ts";
import { damagedCopies, fileSource, memorySource } from "../../support/file-source.ts";
import { hasSharedData, sharedData } from "../../support/paths.ts";

const LASKER_TRAP = sharedData("polyglot/lasker-trap.bin");
const GNUCHESS_BOOK = "/usr/share/games/gnuchess/book.bin";

function after(moves: string, fen = START_FEN): Position {
  const position = parseFen(fen);
  for (const move of moves.split(" ").filter(Boolean)) position.makeMove(parseUci(position, move));
  return position;
}

type Row = [position: Position, move: string, weight: number];

function bookBytes(rows: Row[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(16 * rows.length));
  const sorted = rows.toSorted(([a], [b]) => Number(polyglotKey(a) - polyglotKey(b)));
  sorted.forEach(([position, move, weight], index) => {
    const promotion = " nbrq".indexOf(move[4] ?? " ");
    const code = parseSquare(move.slice(2, 4)) | (parseSquare(move.slice(0, 2)) << 6) | (promotion << 12);
    view.setBigUint64(16 * index, polyglotKey(position));
    view.setUint16(16 * index + 8, code);
    view.setUint16(16 * index + 10, weight);
  });
  return new Uint8Array(view.buffer);
}

const open = (bytes: Uint8Array): Book => new Book(memorySource("my.bin", bytes));
const listed = (book: Book, position: Position): string[] =>
  book.entries(position).map(({ move, weight }) => `${makeUci(move)} ${weight}`);

const OPENINGS: Row[] = [
  [after(""), "e2e4", 3],
  [after(""), "g2g4", 0],
  [after(""), "d2d4", 1],
  [after("e2e4"), "c7c5", 9],
  [after("d2d4"), "g8f6", 65535],
  [after("g2g4"), "d7d5", 0],
];

describe("polyglotKey", () => {
  it.each([
    ["", 0x463b96181691fc9cn],
    ["e2e4", 0x823c9b50fd114196n],
    ["e2e4 d7d5 e4e5 f7f5", 0x22a48b5a8e47ff78n],
    ["e2e4 d7d5 e4e5 f7f5 e1e2 e8f7", 0x00fdd303c946bdd9n],
    ["a2a4 b7b5 h2h4 b5b4 c2c4", 0x3c8123ea7b067637n],
    ["a2a4 b7b5 h2h4 b5b4 c2c4 b4c3 a1a3", 0x5c3f9b829b279560n],
  ])("gives the format's key after '%s'", (moves, key) => {
    expect(polyglotKey(after(moves))).toBe(key);
  });

  it("counts an en-passant square that a FEN gives", () => {
    const fen = "rnbqkbnr/ppp1p1pp/8/3pPp2/8/8/PPPP1PPP/RNBQKBNR w KQkq f6";
    expect(polyglotKey(parseFen(fen))).toBe(0x22a48b5a8e47ff78n);
  });

  it("counts the square for a pinned pawn", () => {
    const pushed = after("d2d4", "4k3/8/8/8/4p3/8/3P4/K3R3 w");
    expect(polyglotKey(pushed)).not.toBe(polyglotKey(parseFen("4k3/8/8/8/3Pp3/8/8/K3R3 b")));
  });

  it("does not look for that pawn across the edge of the board", () => {
    const pushed = after("h2h4", "4k3/8/8/p7/8/8/7P/K7 w");
    expect(polyglotKey(pushed)).toBe(polyglotKey(parseFen("4k3/8/8/p7/7P/8/8/K7 b")));
  });
});

describe("Book", () => {
  const book = open(bookBytes(OPENINGS));

  it("lists the moves of each position it has, and of no other", () => {
    expect(listed(book, after(""))).toEqual(["e2e4 3", "g2g4 0", "d2d4 1"]);
    expect(listed(book, after("e2e4"))).toEqual(["c7c5 9"]);
    expect(listed(book, after("d2d4"))).toEqual(["g8f6 65535"]);
    expect(listed(book, after("c2c4"))).toEqual([]);
  });

  it("chooses in proportion to the weights", () => {
    const random = new Random(1);
    const start = after("");
    const choices = Array.from({ length: 1000 }, () => makeUci(book.choose(start, random)));
    expect(new Set(choices)).toEqual(new Set(["e2e4", "d2d4"]));
    expect(choices.filter((move) => move === "e2e4").length / 1000).toBeCloseTo(0.75, 1);
  });

  it.each(["c2c4", "g2g4"])("has no choice after %s, where no move has a weight", (move) => {
    expect(book.choose(after(move), new Random(1))).toBe(NO_MOVE);
  });

  it.each([
    ["6k1/8/8/8/8/8/8/K3R3 w", "e1h1", ["e1h1 1"]],
    ["4k3/8/8/8/8/8/8/4K2R w K", "e1h1", ["e1g1 1"]],
    ["r3k3/8/8/8/8/8/8/4K3 b q", "e8a8", ["e8c8 1"]],
    ["4k3/8/8/8/8/8/8/4K2R w -", "e1h1", []],
    ["4k3/P7/8/8/8/8/8/4K3 w", "a7a8n", ["a7a8n 1"]],
    ["4k3/P7/8/8/8/8/8/4K3 w", "a7a8q", ["a7a8q 1"]],
    ["4k3/P7/8/8/8/8/8/4K3 w", "a7a8", []],
  ])("in %s matches %s against the legal moves", (fen, move, expected) => {
    const position = parseFen(fen);
    expect(listed(open(bookBytes([[position, move, 1]])), position)).toEqual(expected);
  });

  it("searches a book of 64 GB in a few reads", () => {
    const record = bookBytes([OPENINGS[0]]);
    let reads = 0;
    const read = (offset: number, target: Uint8Array): number => {
      reads++;
      if (offset === 2 ** 35 + 16) target.set(record);
      else target.fill(offset <= 2 ** 35 ? 0x01 : 0xff);
      return target.length;
    };
    expect(listed(new Book({ name: "huge.bin", size: 2 ** 36, read }), after(""))).toEqual(["e2e4 3"]);
    expect(reads).toBeLessThan(100);
  });

  it.each([
    ["is empty", new Uint8Array(0)],
    ["not a multiple of 16", bookBytes(OPENINGS).subarray(0, 90)],
    ["keys are not sorted", new TextEncoder().encode("1. e4 e5 2. Nf3 Nc6 3. Bb5 a6 *\n".repeat(8))],
    ["holds no moves", new Uint8Array(4096)],
  ])("refuses a file, naming it and the cause: %s", (cause, bytes) => {
    expect(() => open(bytes)).toThrow(InputError);
    expect(() => open(bytes)).toThrow(new RegExp(`^"my.bin" .*${cause}`));
  });

  it("names a file that cannot be read or has shrunk", () => {
    const read = (): number => {
      throw new Error("EIO");
    };
    expect(() => new Book({ name: "my.bin", size: 16, read })).toThrow('"my.bin" cannot be read: EIO');
    expect(() => new Book({ name: "my.bin", size: 16, read: () => 0 })).toThrow('"my.bin" is cut short');
  });

  it("answers with a legal move or a named error, however damaged", () => {
    const start = after("");
    const outcome = (bytes: Uint8Array): unknown => {
      try {
        return open(bytes).choose(start, new Random(1));
      } catch (error) {
        return error instanceof InputError && error.message.startsWith('"my.bin" ') ? "refused" : error;
      }
    };
    const files = fc.oneof(damagedCopies(bookBytes(OPENINGS)), fc.uint8Array({ maxLength: 64 }));
    const allowed = ["refused", NO_MOVE, ...legalMoves(start)];
    fc.assert(
      fc.property(files, (bytes) => void expect(allowed).toContain(outcome(bytes))),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe.skipIf(!hasSharedData)("lasker-trap.bin", () => {
  it("plays Black's side of the trap, up to the knight's promotion", () => {
    const book = new Book(fileSource(LASKER_TRAP));
    const position = after("");
    const replies = ["d2d4", "c2c4", "d4e5", "e2e3", "c1d2", "d2b4", "e1e2"].map((move) => {
      position.makeMove(parseUci(position, move));
      const reply = book.choose(position, new Random(1));
      const san = makeSan(position, reply);
      position.makeMove(reply);
      return san;
    });
    expect(replies.join(" ")).toBe("d5 e5 d4 Bb4+ dxe3 exf2+ fxg1=N+");
  });
});

describe.skipIf(!existsSync(GNUCHESS_BOOK))("Debian's gnuchess-book", () => {
  it("leads through long openings that include castling", () => {
    const book = new Book(fileSource(GNUCHESS_BOOK));
    const random = new Random(1);
    const played: number[] = [];
    for (let game = 0; game < 20; game++) {
      const position = after("");
      for (let move = book.choose(position, random); move !== NO_MOVE; move = book.choose(position, random)) {
        position.makeMove(move);
        played.push(move);
        if (position.ply === 40) break;
      }
    }
    expect(played.length / 20).toBeGreaterThan(12);
    expect(played.filter((move) => kindOf(move) === CASTLING).length).toBeGreaterThan(10);
  });
});
