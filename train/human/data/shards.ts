/**
 * The human model's training data: games, with the glance at every move of every position. A shard is a header
 * of 16 bytes ("PNCRHDAT", the version, the number of games) and then 16-bit words. Each game has its role, both
 * ratings, its length, its moves, and for each ply the number of moves, the played one's place and the glances.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Core } from "../../../engine/bridge/core.ts";
import type { Move } from "../../../engine/core/board/move.ts";
import { GLANCE_FIELDS } from "../../../engine/core/human/glance.ts";
import { InputError, quote } from "../../../engine/errors.ts";
import { START_FEN } from "../../../engine/formats/fen.ts";
import { parseBinaryFile } from "../../../src/node/command.ts";
import { ROLES, type Role } from "./games.ts";

const MAGIC = "PNCRHDAT";
const VERSION = 1;
const HEADER_BYTES = 16;

export const shardName = (index: number): string => `shard-${String(index).padStart(4, "0")}.hdata`;

export interface RatedGame {
  readonly role: Role;
  readonly ratings: readonly number[];
  readonly moves: ArrayLike<Move>;
}

export interface StoredGame extends RatedGame {
  readonly words: Int16Array;
  /** Where each ply begins among the words. */
  readonly plyStarts: Int32Array;
}

/** A position, and what its player did. */
export interface Choice {
  readonly rating: number;
  /** The played move's place among the legal ones. */
  readonly played: number;
  readonly glances: Int16Array;
}

export function choiceAt({ words, plyStarts, ratings }: StoredGame, ply: number): Choice {
  const at = plyStarts[ply];
  const glances = words.subarray(at + 2, at + 2 + words[at] * GLANCE_FIELDS);
  return { rating: ratings[ply & 1], played: words[at + 1], glances };
}

export function encodeShard({ board, human }: Core, games: readonly RatedGame[]): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC);
  header.writeUInt32LE(VERSION, 8);
  header.writeUInt32LE(games.length, 12);
  const records = games.map((game) => {
    const moves = Array.from(game.moves);
    const words = [ROLES.indexOf(game.role), ...game.ratings, moves.length, ...moves];
    board.loadGame({ fen: START_FEN, moves: [] });
    for (const move of moves) {
      const legalMoves = board.legalMoves();
      const glances = human.glance();
      words.push(legalMoves.length, legalMoves.indexOf(move));
      for (let index = 0; index < glances.length; index++) words.push(glances[index]);
      board.makeMove(move);
    }
    return new Uint8Array(new Int16Array(words).buffer);
  });
  return Buffer.concat([header, ...records]);
}

export function decodeShard(file: Uint8Array): StoredGame[] {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.length < HEADER_BYTES || bytes.toString("latin1", 0, 8) !== MAGIC)
    throw new InputError("it is not data for the human model");
  const version = bytes.readUInt32LE(8);
  if (version !== VERSION)
    throw new InputError(`it has format ${version}; this Pincer reads format ${VERSION}`);
  const words = new Int16Array(
    file.buffer,
    file.byteOffset + HEADER_BYTES,
    (file.length - HEADER_BYTES) >> 1,
  );
  const games: StoredGame[] = [];
  let at = 0;
  while (at + 4 <= words.length) {
    const [role, white, black, plies] = words.subarray(at, at + 4);
    if (!ROLES[role] || plies < 0 || at + 4 + plies > words.length) break;
    const moves = new Uint16Array(words.buffer, words.byteOffset + 2 * (at + 4), plies);
    at += 4 + plies;
    const plyStarts = new Int32Array(plies);
    for (let ply = 0; ply < plies; ply++) {
      plyStarts[ply] = at;
      at += words[at] > 0 ? 2 + words[at] * GLANCE_FIELDS : Infinity;
    }
    games.push({ role: ROLES[role], ratings: [white, black], moves, words, plyStarts });
  }
  if (at !== words.length || games.length !== bytes.readUInt32LE(12))
    throw new InputError("it is damaged or cut short");
  return games;
}

export function readShards(folder: string, most = Infinity): StoredGame[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(".hdata"));
  if (names.length === 0)
    throw new InputError(`${quote(folder)} holds no shards; npm run human-data makes them`);
  return names
    .sort()
    .slice(0, most)
    .flatMap((name) => parseBinaryFile(join(folder, name), decodeShard));
}
