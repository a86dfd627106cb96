/** One table. It gives the stored value, which may be a "don't care" where a capture is best: see tablebase.ts. */
import type { CoreBoard } from "../bridge/core-board.ts";
import { BLACK, type Color, colorOf, PAWN, WHITE } from "../core/board/types.ts";
import { type Header, type Part, readHeader } from "./header.ts";
import { filesFromEdge } from "./leading-group.ts";
import { type Material, MOST_PIECES, materialOn, withColorsSwapped } from "./material.ts";
import type { CachedFile } from "./page-cache.ts";
import { LOSS, NOT_FOUND, type Wdl, WIN } from "./results.ts";
import type { FileKind } from "./signature.ts";

/** A DTZ file stores only one side to move, and this position has the other. */
export const OTHER_SIDE = NOT_FOUND + 1;

/** The bit in the flags of a DTZ part that tells which side it stores. */
const STORED_SIDE = 1;

const pawnSquares = new Int32Array(MOST_PIECES);

/** Every method throws a FileError if the file turns out to be damaged or unreadable. */
export class TablebaseFile {
  private readonly file: CachedFile;
  private readonly header: Header;
  private readonly symmetric: boolean;

  constructor(file: CachedFile, kind: FileKind, material: Material) {
    this.file = file;
    this.header = readHeader(file, kind, material);
    this.symmetric = material === withColorsSwapped(material);
  }

  wdl(board: CoreBoard): Wdl {
    const white = this.whiteIn(board);
    const part = this.header.sides * this.pawnFile(board, white) + (board.sideToMove ^ white);
    const wdl = LOSS + valueIn(this.header.parts[part], board, white);
    if (wdl > WIN) throw this.file.damaged("it holds a value that is no result");
    return wdl;
  }

  /** The position's result must be known, and not a draw. May return OTHER_SIDE. */
  dtz(board: CoreBoard, wdl: Wdl): number {
    const white = this.whiteIn(board);
    const pawnFile = this.pawnFile(board, white);
    const part = this.header.parts[pawnFile];
    if (!this.symmetric && (part.flags & STORED_SIDE) !== (board.sideToMove ^ white)) return OTHER_SIDE;
    return this.header.scales[pawnFile].dtzOf(valueIn(part, board, white), wdl);
  }

  /** The side that plays the table's White. With equal material only White to move is stored. */
  private whiteIn(board: CoreBoard): Color {
    if (this.symmetric) return board.sideToMove;
    return materialOn(board) === this.header.material ? WHITE : BLACK;
  }

  /** How close to the edge the leading pawns come. */
  private pawnFile(board: CoreBoard, white: Color): number {
    if (!this.header.hasPawns) return 0;
    const color = colorOf(this.header.parts[0].encoding.pieces[0]) ^ white;
    let nearest = 3;
    const count = board.findPieces(color, PAWN, pawnSquares, 0);
    for (let at = 0; at < count; at++) nearest = Math.min(nearest, filesFromEdge(pawnSquares[at]));
    return nearest;
  }
}

function valueIn({ encoding, values }: Part, board: CoreBoard, white: Color): number {
  return typeof values === "number" ? values : values.at(encoding.indexOf(board, white));
}
