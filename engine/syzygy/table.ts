/** One open file. It gives what is stored for a position, which is not always the truth: see tablebase.ts. */
import { lowestBit } from "../core/board/bitboard.ts";
import type { Position } from "../core/board/position.ts";
import { BLACK, type Color, colorOf, PAWN, WHITE } from "../core/board/types.ts";
import { type Header, type Part, readHeader } from "./header.ts";
import { filesFromEdge } from "./leaders.ts";
import { type Material, materialOn, withColorsSwapped } from "./material.ts";
import type { CachedFile } from "./page-cache.ts";
import { LOSS, NOT_FOUND, type Wdl, WIN } from "./results.ts";
import type { TableKind } from "./signature.ts";

/** A DTZ file stores only one side to move, and this position has the other. */
export const OTHER_SIDE = NOT_FOUND + 1;

/** The bit in the flags of a DTZ part that tells which side it stores. */
const STORED_SIDE = 1;

/** Every method throws a FileError if the file turns out to be damaged or unreadable. */
export class Table {
  private readonly file: CachedFile;
  private readonly header: Header;
  private readonly symmetric: boolean;

  constructor(file: CachedFile, kind: TableKind, material: Material) {
    this.file = file;
    this.header = readHeader(file, kind, material);
    this.symmetric = material === withColorsSwapped(material);
  }

  wdl(position: Position): Wdl {
    const white = this.whiteIn(position);
    const part = this.header.sides * this.pawnFile(position, white) + (position.sideToMove ^ white);
    const wdl = LOSS + valueIn(this.header.parts[part], position, white);
    if (wdl > WIN) throw this.file.damaged("it holds a value that is no result");
    return wdl;
  }

  /** The position's result must be known, and not a draw. May return OTHER_SIDE. */
  dtz(position: Position, wdl: Wdl): number {
    const white = this.whiteIn(position);
    const pawnFile = this.pawnFile(position, white);
    const part = this.header.parts[pawnFile];
    if (!this.symmetric && (part.flags & STORED_SIDE) !== (position.sideToMove ^ white)) return OTHER_SIDE;
    return this.header.scales[pawnFile].dtzOf(valueIn(part, position, white), wdl);
  }

  /** The side that plays the table's White. With equal material only White to move is stored. */
  private whiteIn(position: Position): Color {
    if (this.symmetric) return position.sideToMove;
    return materialOn(position) === this.header.material ? WHITE : BLACK;
  }

  /** How close to the edge the leading pawns come. */
  private pawnFile(position: Position, white: Color): number {
    if (!this.header.hasPawns) return 0;
    const color = colorOf(this.header.parts[0].numbering.men[0]) ^ white;
    let nearest = 3;
    let pawns = position.piecesLo(color, PAWN) | position.piecesHi(color, PAWN);
    for (; pawns !== 0; pawns &= pawns - 1) nearest = Math.min(nearest, filesFromEdge(lowestBit(pawns)));
    return nearest;
  }
}

function valueIn({ numbering, values }: Part, position: Position, white: Color): number {
  return typeof values === "number" ? values : values.at(numbering.indexOf(position, white));
}
