/** Rated games of people, and the part that each plays in the fit. */
import { gunzipSync } from "node:zlib";
import type { Move } from "../../../engine/core/board/move.ts";
import { InputError, messageOf } from "../../../engine/errors.ts";
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { checksum } from "../../../engine/formats/network.ts";
import { parseSan } from "../../../engine/formats/notation.ts";
import { parseBinaryFile } from "../../../src/node/command.ts";
import { parsePgn } from "../../../src/rules/index.ts";

/** Each stage of the model has games of its own. Validation steers the choices, and only the last figures use the test games. */
export const ROLES = ["first look", "second look", "validation", "test", "excluded"] as const;
export type Role = (typeof ROLES)[number];

/** Figures leave these out, as Maia's do: they are easy to learn by heart. */
export const OPENING_PLIES = 10;

export interface GameText {
  readonly line: number;
  /** White's and Black's. */
  readonly ratings: readonly number[];
  readonly san: readonly string[];
}

const unpacked = (path: string, bytes: Uint8Array): Uint8Array => {
  try {
    return path.endsWith(".gz") ? gunzipSync(bytes) : bytes;
  } catch (error) {
    throw new InputError(messageOf(error));
  }
};

/** A line holds White's rating, Black's rating, any other fields, and last the moves in SAN, with tabs between. */
export function readGames(path: string): GameText[] {
  return parseBinaryFile(path, (bytes) =>
    new TextDecoder()
      .decode(unpacked(path, bytes))
      .split(/\r\n?|\n/)
      .flatMap((text, index) => {
        if (text.trim() === "") return [];
        const fields = text.replaceAll('"', "").trim().split("\t");
        const ratings = fields.slice(0, 2).map(Number);
        if (
          fields.length < 3 ||
          !ratings.every((rating) => Number.isInteger(rating) && rating > 0 && rating < 4000)
        )
          throw new InputError(
            `line ${index + 1} does not hold two ratings and then moves, with tabs between`,
          );
        return [{ line: index + 1, ratings, san: fields[fields.length - 1].trim().split(/\s+/) }];
      }),
  );
}

export function movesOf({ line, san }: GameText): Move[] {
  const position = parseFen(START_FEN);
  try {
    return san.map((text) => {
      const move = parseSan(position, text);
      position.makeMove(move);
      return move;
    });
  } catch (error) {
    throw new InputError(`line ${line}: ${messageOf(error)}`);
  }
}

/** The same for every copy of a game. */
export const keyOf = (san: readonly string[]): string => san.join(" ").replace(/[+#!?]/g, "");

export function readKeys(pgnPath: string): Set<string> {
  const games = parseBinaryFile(pgnPath, (bytes) => parsePgn(unpacked(pgnPath, bytes)));
  return new Set(games.map(({ moves }) => keyOf(moves.map(({ san }) => san))));
}

/** By a hash of the moves, so that a game keeps its role in any collection. */
export function roleOf(key: string): Role {
  const percentile = checksum(new TextEncoder().encode(key)) % 100;
  if (percentile < 4) return percentile < 3 ? "test" : "validation";
  return percentile < 8 ? "second look" : "first look";
}
