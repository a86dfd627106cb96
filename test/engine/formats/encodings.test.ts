import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText, encodeText, encodingNamed } from "../../../engine/formats/encodings.ts";
import { namedOrGuessed } from "../../../engine/formats/guess-encoding.ts";
import { readPgn } from "../../../engine/formats/pgn/reader.ts";
import { makePgn } from "../../../engine/formats/pgn/writer.ts";

const gameOf = (name, comment = "fine") => `[White "${name}"]\n\n1. e4 { ${comment} } *\n\n`;
const hex = (text) => Buffer.from(text, "hex");

function read(input, encoding) {
  const guesses = [];
  const entries = [
    ...readPgn(
      input,
      namedOrGuessed(encoding, (guess) => guesses.push(guess)),
    ),
  ];
  const written = entries.map(({ game, encoding }, index) =>
    encodeText(makePgn(game), encoding, index === 0),
  );
  return { guesses, names: entries.map(({ game }) => game.tags.get("White")), bytes: Buffer.concat(written) };
}

it.each([
  ["windows-1251", "Иванов", "c8e2e0edeee2"],
  ["windows-1250", "Dvořák", "44766ff8e16b"],
  ["windows-1252", "“€ Š”", "9380208a94"],
  ["ibm866", "игра", "a8a3e0a0"],
  ["shift_jis", "表", "955c"],
])("knows the bytes of %s", (encoding, text, bytes) => {
  expect(decodeText(hex(bytes), encoding)).toBe(text);
  expect(Buffer.from(encodeText(text, encoding))).toEqual(hex(bytes));
});

it.each([
  ["windows-1251", "Иванов"],
  ["koi8-r", "Карпов", "Белые получают сильную атаку на короля"],
  ["windows-1250", "Dvořák, Jiří", "Bílý má převahu, protože černý král je v nebezpečí"],
  ["shift_jis", "羽生善治", "白が優勢です。黒は守らなければならない表"],
  ["windows-1252", "Muñoz", "è"],
  ["windows-1252", "Kortchnoï", "très bien, après ça"],
  ["windows-1252", "Þröstur Þórhallsson", "½"],
  ["windows-1252", "Almási, Zoltán", "Polgár, Szabó László, Søren"],
])("guesses %s for %s, says so once, and writes the same bytes", (encoding, name, comment) => {
  const bytes = Buffer.from(encodeText(gameOf(name, comment).repeat(2), encoding));
  const expected = { guesses: [encoding], names: [name, name], bytes };
  expect(read(bytes)).toEqual(expected);
  expect(read(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(expected);
});

it.each(["utf-8", "utf-16le", "utf-16be"])("needs no guess for %s", (encoding) => {
  const bytes = Buffer.from(encodeText(gameOf("Dvořák 😀").repeat(2), encoding, true));
  expect(read(bytes)).toEqual({ guesses: [], names: ["Dvořák 😀", "Dvořák 😀"], bytes });
});

it("takes a named code page, unless a byte-order mark contradicts it", () => {
  const bytes = Buffer.from(encodeText(gameOf("Dvořák"), "windows-1250"));
  expect(read(bytes, "CP1250")).toEqual({ guesses: [], names: ["Dvořák"], bytes });
  for (const encoding of ["utf8", "utf16le"])
    expect(read(Buffer.from(`\ufeff${gameOf("Dvořák")}`, encoding), "CP1250").names).toEqual(["Dvořák"]);
  expect(["win1251", "latin1", "UTF8"].map(encodingNamed)).toEqual(["windows-1251", "windows-1252", "utf-8"]);
  expect(() => encodingNamed("klingon")).toThrow('the encoding "klingon" is not supported');
});

it("keeps each game of a joined file in its own encoding, however late the other begins", () => {
  const unicode = Buffer.from(gameOf("Dvořák").repeat(1500));
  const bytes = Buffer.concat([unicode, encodeText(gameOf("Иванов"), "windows-1251"), unicode]);
  const { guesses, names, bytes: written } = read(bytes);
  expect([guesses, names.slice(1499, 1502)]).toEqual([["windows-1251"], ["Dvořák", "Иванов", "Dvořák"]]);
  expect(written.equals(bytes)).toBe(true);
});

it("keeps the half of a character that looks like a backslash", () => {
  const bytes = Buffer.from(encodeText(gameOf("表田能"), "shift_jis"));
  expect(read(bytes, "windows-1252").bytes).toEqual(bytes);
});

it("loses no byte of a name or a comment, whatever is guessed or named", () => {
  const word = fc.string({
    unit: fc.integer({ min: 0x80, max: 0xff }).map(String.fromCharCode),
    minLength: 1,
  });
  const encoding = fc.constantFrom(undefined, "utf-8", "windows-1253", "euc-kr", "big5", "shift_jis");
  fc.assert(
    fc.property(word, encoding, (text, named) => {
      const bytes = Buffer.from(gameOf(text, text), "latin1");
      expect(read(bytes, named).bytes).toEqual(bytes);
    }),
    { numRuns: 300 },
  );
});
