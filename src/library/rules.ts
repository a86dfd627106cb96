/** The rules of chess, on FEN strings. Moves are taken in UCI coordinates or SAN. */

import { makeFen } from "../../engine/formats/fen.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import { legalMoves as generateMoves } from "../../engine/rules.ts";
import { readFen, readGame, readMove } from "./requests.ts";

/** In UCI coordinates. With `chess960`, castling is written as king takes rook. */
export function legalMoves(fen: string, { chess960 = false }: { chess960?: boolean } = {}): string[] {
  return generateMoves(readFen(fen)).map((move) => makeUci(move, chess960));
}

/** The FEN after the moves. With none, it is the given FEN checked and in its normal form. */
export function fenAfter(fen: string, moves: readonly string[] = []): string {
  return makeFen(readGame({ fen, moves }).position);
}

export function toSan(fen: string, move: string): string {
  const position = readFen(fen);
  return makeSan(position, readMove(position, move));
}

export function toUci(fen: string, move: string, { chess960 = false }: { chess960?: boolean } = {}): string {
  return makeUci(readMove(readFen(fen), move), chess960);
}
