/** The rules of chess, on FEN strings. Moves are taken in UCI coordinates or SAN. */

import { makeFen } from "../../engine/formats/fen.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import { legalMoves as generateMoves } from "../../engine/formats/rules.ts";
import { checkKeys, checkType, wrongType } from "./arguments.ts";
import { playMoves, readFen, readMove } from "./positions.ts";

function isChess960(call: string, options: { chess960?: boolean }): boolean {
  // As a callback of `map`, a function is handed the index too.
  if (typeof options === "number") return false;
  checkKeys(call, options, ["chess960"]);
  checkType("chess960", options.chess960, "boolean");
  return options.chess960 ?? false;
}

/** In UCI coordinates. With `chess960`, castling is written as king takes rook. */
export function legalMoves(fen: string, options: { chess960?: boolean } = {}): string[] {
  const chess960 = isChess960("legalMoves", options);
  return generateMoves(readFen(fen)).map((move) => makeUci(move, chess960));
}

/** The FEN after the moves. With none, it is the given FEN checked and in its normal form. */
export function fenAfter(fen: string, moves: readonly string[] = []): string {
  const position = readFen(fen);
  playMoves(position, moves);
  return makeFen(position);
}

export function toSan(fen: string, move: string): string {
  const position = readFen(fen);
  return makeSan(position, readMove(position, move));
}

export function toUci(fen: string, move: string, options: { chess960?: boolean } = {}): string {
  return makeUci(readMove(readFen(fen), move), isChess960("toUci", options));
}

/** The start position of Chess960 with Scharnagl's number, from 0 to 959. That of standard chess is 518. */
export function chess960Fen(number: number): string {
  if (!Number.isInteger(number) || number < 0 || number >= 960)
    wrongType("the number of a Chess960 position", "a whole number from 0 to 959", number);
  const rank = Array<string>(8).fill("");
  const placeOnFreeFile = (piece: string, index: number): void => {
    rank[[...rank.keys()].filter((file) => rank[file] === "")[index]] = piece;
  };
  rank[2 * (number % 4) + 1] = "b";
  rank[2 * ((number >> 2) % 4)] = "b";
  placeOnFreeFile("q", (number >> 4) % 6);
  // The ten ways to put two knights on five files, in order. The second skips the first one's file.
  const knights = [0, 1, 2, 3].flatMap((first) => [0, 1, 2, 3].slice(first).map((second) => [first, second]));
  for (const index of knights[Math.floor(number / 96)]) placeOnFreeFile("n", index);
  for (const piece of "rkr") placeOnFreeFile(piece, 0);
  const pieces = rank.join("");
  return `${pieces}/pppppppp/8/8/8/8/PPPPPPPP/${pieces.toUpperCase()} w KQkq - 0 1`;
}
