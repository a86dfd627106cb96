import { UTF8 } from "../../engine/formats/encodings.ts";
import { makePgn, type PgnGame } from "../../src/rules/index.ts";
import { type Heading, newId, type StoredGame } from "../storage/stored-game.ts";

const LISTED_TAGS = ["White", "Black", "WhiteElo", "BlackElo", "Event", "Date"];
export const OPENING_PLIES = 8;

export function headingOf(
  { tags, result }: Pick<PgnGame, "tags" | "result">,
  plies: number,
  firstMoves: readonly string[],
): Heading {
  const listed = LISTED_TAGS.filter((name) => name in tags).map((name) => [name, tags[name]]);
  return { tags: { ...Object.fromEntries(listed), Result: result }, plies, opening: firstMoves.join(" ") };
}

/** The parts of a stored game that follow from its tree. */
export function contentsOf(game: PgnGame): Pick<StoredGame, "pgn" | "heading"> {
  const firstMoves = game.moves.slice(0, OPENING_PLIES).map(({ san }) => san);
  return { pgn: makePgn(game), heading: headingOf(game, game.moves.length, firstMoves) };
}

export const newRecord = (): Pick<StoredGame, "id" | "encoding" | "addedAt"> => ({
  id: newId(),
  encoding: UTF8,
  addedAt: Date.now(),
});
