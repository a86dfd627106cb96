/**
 * The layout of a Syzygy file. It has one part for each side to move that it stores, and with pawns
 * that many for each of four files. Each section lists all the parts before the next one starts:
 *
 *   magic number, and a byte of flags that the material implies
 *   encodings     the places of the digits, then the pieces; White to move in the low half of each
 *                 byte, Black in the high half
 *   packings      a byte of flags, then the only value or the header of the packed values
 *   scales        in a DTZ file
 *   sparse indexes, block lengths and blocks of the packed values
 */

import { BLACK, makePiece, PAWN, type Piece, WHITE } from "../core/board/types.ts";
import { FileError } from "../files/byte-source.ts";
import { Cursor } from "./cursor.ts";
import { DtzScale } from "./dtz-scale.ts";
import { Encoding } from "./encoding.ts";
import { countOf, endingName, type Material, piecesOf, withColorsSwapped } from "./material.ts";
import { PackedValues } from "./packed-values.ts";
import type { CachedFile } from "./page-cache.ts";
import { ALIGNMENT, CHECKSUM_BYTES, DTZ, type FileKind, MAGIC_BYTES, WDL } from "./signature.ts";

export interface Part {
  readonly encoding: Encoding;
  readonly flags: number;
  /** A number if all positions have the same value. */
  readonly values: PackedValues | number;
}

export interface Header {
  /** With the colours as the file has them. */
  readonly material: Material;
  readonly hasPawns: boolean;
  readonly sides: number;
  /** By pawn file, and within it by side. */
  readonly parts: readonly Part[];
  /** One for each part of a DTZ file. */
  readonly scales: readonly DtzScale[];
}

/** A bit in the flags of a part. */
const ONE_VALUE = 128;

/** Throws a FileError unless the file is laid out as a table of this material, in either colour. */
export function readHeader(file: CachedFile, kind: FileKind, wanted: Material): Header {
  const cursor = new Cursor(file, MAGIC_BYTES + 1);
  const sides = kind === WDL && wanted !== withColorsSwapped(wanted) ? 2 : 1;
  const hasPawns = sidesWithPawns(wanted) > 0;
  const encodings = (hasPawns ? [0, 1, 2, 3] : [0]).flatMap((pawnFile) =>
    readEncodings(cursor, wanted, sides, pawnFile),
  );
  const firstPieces = encodings[0].pieces;
  const material = isListOf(firstPieces, wanted) ? wanted : withColorsSwapped(wanted);
  const agrees = ({ pieces }: Encoding): boolean =>
    isListOf(pieces, material) && (!hasPawns || pieces[0] === firstPieces[0]);
  if (!encodings.every(agrees)) throw file.damaged("its parts disagree about the pieces");
  cursor.alignTo(2);
  const parts = encodings.map((encoding) => readPart(cursor, kind, encoding));
  const scales = kind === DTZ ? parts.map((part) => new DtzScale(cursor, part.flags)) : [];
  cursor.alignTo(2);
  takeSections(cursor, parts);
  file.requireBytes(cursor.offset + CHECKSUM_BYTES);
  return { material, hasPawns, sides, parts, scales };
}

const sidesWithPawns = (material: Material): number =>
  [WHITE, BLACK].filter((color) => countOf(material, makePiece(color, PAWN)) > 0).length;

/** The format happens to encode a piece as we do. */
const isListOf = (pieces: readonly Piece[], material: Material): boolean =>
  String([...pieces].sort()) === String(piecesOf(material).sort());

function readEncodings(cursor: Cursor, material: Material, sides: number, pawnFile: number): Encoding[] {
  const placedGroups = Math.max(1, sidesWithPawns(material));
  const bytes = Array.from({ length: placedGroups + piecesOf(material).length }, () => cursor.uint8());
  return Array.from({ length: sides }, (_, side) => {
    const nibbles = bytes.map((byte) => (byte >> (4 * side)) & 15);
    const pieces = nibbles.slice(placedGroups);
    if (!isListOf(pieces, material) && !isListOf(pieces, withColorsSwapped(material))) {
      throw new FileError(
        cursor.file.source.name,
        `is damaged or misnamed: it does not hold ${endingName(material)}`,
      );
    }
    const encoding = Encoding.of(pieces, nibbles.slice(0, placedGroups), pawnFile);
    if (!encoding) throw cursor.file.damaged("its pieces are in an impossible order");
    return encoding;
  });
}

function readPart(cursor: Cursor, kind: FileKind, encoding: Encoding): Part {
  const flags = cursor.uint8();
  if ((flags & ONE_VALUE) === 0) return { encoding, flags, values: new PackedValues(cursor, encoding.size) };
  // The byte means nothing in a DTZ file, where the only value is always 0.
  const onlyValue = cursor.uint8();
  return { encoding, flags, values: kind === WDL ? onlyValue : 0 };
}

function takeSections(cursor: Cursor, parts: readonly Part[]): void {
  const packed = parts.map((part) => part.values).filter((values) => values instanceof PackedValues);
  for (const values of packed) values.takeSparseIndex(cursor);
  for (const values of packed) values.takeBlockLengths(cursor);
  for (const values of packed) {
    cursor.alignTo(ALIGNMENT);
    values.takeBlocks(cursor);
  }
}
