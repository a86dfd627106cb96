/** Reads what the user pastes or opens: positions, or PGN with any number of games. */
import { InputError, messageOf } from "../../engine/errors.ts";
import { type Decoding, decodeChunks, type TextInput } from "../../engine/formats/decode.ts";
import { UTF8 } from "../../engine/formats/encodings.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { makeSan } from "../../engine/formats/notation.ts";
import { mainLine, type PgnGame } from "../../engine/formats/pgn/game.ts";
import { type PgnEntry, readPgn } from "../../engine/formats/pgn/reader.ts";
import { Game } from "../../src/rules/index.ts";
import { timeSlicer } from "../parts/pacing.ts";
import type { Heading, StoredGame } from "../storage/stored-game.ts";
import { contentsOf, headingOf, OPENING_PLIES } from "./heading.ts";
import { gameFrom } from "./position.ts";
import { withCommas } from "./wording.ts";

export type Contents = Pick<StoredGame, "pgn" | "encoding" | "heading">;

/** The page holds all games in memory. */
export const MOST_GAMES = 20_000;
export const LARGEST_FILE_MB = 50;
export const TOO_LARGE = `the page opens up to ${withCommas(MOST_GAMES)} games or ${LARGEST_FILE_MB} MB at a time. Split the file, or use the command pincer review, which takes any size.`;

/** The first word has the slashes of a board, or is a FEN as a program hands it on. */
const POSITION = /^["'“‘]?((\w+(\/|%2f)){2}|startpos$)/i;
const ADDRESS = /^(https?:\/\/\S+|[\w-]+(\.[\w-]+)*\.[a-z]{2,}\/\S*)$/i;

function headingIn(game: PgnGame): Heading {
  const { fen, moves } = mainLine(game);
  const position = parseFen(fen);
  const firstMoves = moves.slice(0, OPENING_PLIES).map((move) => {
    const san = makeSan(position, move);
    position.makeMove(move);
    return san;
  });
  return headingOf(
    { tags: Object.fromEntries(game.tags), result: game.result },
    game.moves.length,
    firstMoves,
  );
}

/** A broken game is kept too, as its text. */
export function contentsIn({ source, encoding, game, error }: PgnEntry): Contents {
  const heading = game ? headingIn(game) : { tags: {}, plies: 0, opening: "", problem: error.message };
  return { pgn: source, encoding, heading };
}

/** Such as a lone result. */
const isNothing = ({ game }: PgnEntry): boolean =>
  game !== undefined && game.moves.length + game.tags.size + game.comments.length === 0;

function positionIn(line: string): Contents {
  try {
    const start = new Game({ fen: line });
    const contents = contentsOf(gameFrom(start));
    const opening = start.fen === START_FEN ? "" : start.fen;
    return { ...contents, heading: { ...contents.heading, opening }, encoding: UTF8 };
  } catch (error) {
    if (!ADDRESS.test(line) || /fen=|(\/\w+){8}/i.test(line)) throw error;
    throw new InputError(
      "that is a web address, and this page fetches nothing from other sites. Copy the game's PGN there (under Share or Export), and paste that.",
    );
  }
}

function* contentsOfText(input: TextInput, decoding: Decoding): Generator<Contents> {
  const quietly = { ...decoding, onGuess: undefined };
  let start = "";
  for (const text of decodeChunks(input, quietly)) {
    start = text.trimStart();
    if (start) break;
  }
  if (POSITION.test(start) || ADDRESS.test(start.trimEnd())) {
    const lines = [...decodeChunks(input, quietly)].join("").split("\n");
    const isList = lines.filter((line) => line.trim()).length > 1;
    for (const [index, line] of lines.entries()) {
      try {
        if (line.trim()) yield positionIn(line.trim());
      } catch (error) {
        throw isList ? new InputError(`line ${index + 1}: ${messageOf(error)}`) : error;
      }
    }
  } else {
    for (const entry of readPgn(input, decoding)) if (!isNothing(entry)) yield contentsIn(entry);
  }
}

/** @throws InputError unless at least one game or position can be read. */
export async function readGames(input: string | Uint8Array, decoding: Decoding = {}): Promise<Contents[]> {
  const games: Contents[] = [];
  const breathe = timeSlicer();
  for (const contents of contentsOfText(input, decoding)) {
    if (games.push(contents) > MOST_GAMES) throw new InputError(TOO_LARGE);
    await breathe();
  }
  if (games.length === 0) throw new InputError("there is no game or position in that");
  if (games.every(({ heading }) => heading.problem))
    throw new InputError(`this PGN cannot be read: ${games[0].heading.problem}`);
  return games;
}
