/**
 * The layout of a Syzygy file. It has one part for each side to move that it stores, and with pawns
 * that many for each of four files. Each section lists all the parts before the next one starts:
 *
 *   magic number, and a byte of flags that the material implies
 *   numberings    the places of the digits, then the men; White to move in the low half of each
 *                 byte, Black in the high half
 *   packings      a byte of flags, then the only value or the header of the packed values
 *   scales        in a DTZ file
 *   signposts, counts and blocks of the packed values
 */

import { FileError } from "../byte-source.ts";
import { BLACK, makePiece, PAWN, type Piece, WHITE } from "../core/board/types.ts";
import { Cursor } from "./cursor.ts";
import { DtzScale } from "./dtz-scale.ts";
import { countOf, type Material, menOf, tableName, withColorsSwapped } from "./material.ts";
import { Numbering } from "./numbering.ts";
import { PackedValues } from "./packed-values.ts";
import type { CachedFile } from "./page-cache.ts";
import { ALIGNMENT, CHECKSUM_BYTES, DTZ, MAGIC_BYTES, type TableKind, WDL } from "./signature.ts";

export interface Part {
  readonly numbering: Numbering;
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
export function readHeader(file: CachedFile, kind: TableKind, wanted: Material): Header {
  const cursor = new Cursor(file, MAGIC_BYTES + 1);
  const sides = kind === WDL && wanted !== withColorsSwapped(wanted) ? 2 : 1;
  const hasPawns = sidesWithPawns(wanted) > 0;
  const numberings = (hasPawns ? [0, 1, 2, 3] : [0]).flatMap((pawnFile) =>
    readNumberings(cursor, wanted, sides, pawnFile),
  );
  const firstMen = numberings[0].men;
  const material = isListOf(firstMen, wanted) ? wanted : withColorsSwapped(wanted);
  const agrees = ({ men }: Numbering): boolean =>
    isListOf(men, material) && (!hasPawns || men[0] === firstMen[0]);
  if (!numberings.every(agrees)) throw file.damaged("its parts disagree about the men");
  cursor.alignTo(2);
  const parts = numberings.map((numbering) => readPart(cursor, kind, numbering));
  const scales = kind === DTZ ? parts.map((part) => new DtzScale(cursor, part.flags)) : [];
  cursor.alignTo(2);
  takeSections(cursor, parts);
  file.requireBytes(cursor.offset + CHECKSUM_BYTES);
  return { material, hasPawns, sides, parts, scales };
}

const sidesWithPawns = (material: Material): number =>
  [WHITE, BLACK].filter((color) => countOf(material, makePiece(color, PAWN)) > 0).length;

/** The format happens to encode a piece as we do. */
const isListOf = (men: readonly Piece[], material: Material): boolean =>
  String([...men].sort()) === String(menOf(material).sort());

function readNumberings(cursor: Cursor, material: Material, sides: number, pawnFile: number): Numbering[] {
  const placedGroups = Math.max(1, sidesWithPawns(material));
  const bytes = Array.from({ length: placedGroups + menOf(material).length }, () => cursor.uint8());
  return Array.from({ length: sides }, (_, side) => {
    const nibbles = bytes.map((byte) => (byte >> (4 * side)) & 15);
    const men = nibbles.slice(placedGroups);
    if (!isListOf(men, material) && !isListOf(men, withColorsSwapped(material))) {
      throw new FileError(
        cursor.file.source.name,
        `is damaged or misnamed: it does not hold ${tableName(material)}`,
      );
    }
    const numbering = Numbering.of(men, nibbles.slice(0, placedGroups), pawnFile);
    if (!numbering) throw cursor.file.damaged("its men are in an impossible order");
    return numbering;
  });
}

function readPart(cursor: Cursor, kind: TableKind, numbering: Numbering): Part {
  const flags = cursor.uint8();
  if ((flags & ONE_VALUE) === 0)
    return { numbering, flags, values: new PackedValues(cursor, numbering.size) };
  // The byte means nothing in a DTZ file, where the only value is always 0.
  const onlyValue = cursor.uint8();
  return { numbering, flags, values: kind === WDL ? onlyValue : 0 };
}

function takeSections(cursor: Cursor, parts: readonly Part[]): void {
  const packed = parts.map((part) => part.values).filter((values) => values instanceof PackedValues);
  for (const values of packed) values.takeSignposts(cursor);
  for (const values of packed) values.takeCounts(cursor);
  for (const values of packed) {
    cursor.alignTo(ALIGNMENT);
    values.takeBlocks(cursor);
  }
}
