/** Reads what the user pastes or opens: a FEN, or PGN with any number of games. */
import { InputError } from "../../engine/errors.ts";
import { type PgnEntry, streamPgn } from "../../engine/formats/pgn/reader.ts";
import { type Color, Game, parsePgn } from "../../src/rules/index.ts";
import { type Line, lineOf } from "./line.ts";

export interface OpenGame {
  readonly line: Line;
  readonly names: Readonly<Record<Color, string>>;
  /** What the PGN says after each move. */
  readonly comments: readonly string[];
  /** Undefined for a FEN. */
  readonly pgn?: string;
}

export interface Listing {
  readonly title: string;
  /** @throws InputError if the game is broken. */
  readonly open: () => OpenGame;
}

/** A menu of more is of no use, and a whole database would take minutes. */
export const MOST_GAMES = 500;

/** The first word has slashes, as a board or an address has, and is no result. */
const LOOKS_LIKE_FEN = /^(?!1\/2-)[^\s[{;%]*\/|^startpos$/;
const EMBEDDED_COMMAND = /\[%[^\]]*\]/g;

const known = (tag?: string): string | undefined => (tag && !/^[?.*]+$/.test(tag) ? tag : undefined);

export const bareGame = (game: Game): OpenGame => ({
  line: lineOf(game),
  names: { white: "White", black: "Black" },
  comments: [],
});

function openPgn(pgn: string): OpenGame {
  const [game] = parsePgn(pgn);
  const nameOf = (side: string): string => {
    const rating = known(game.tags[`${side}Elo`]);
    return (known(game.tags[side]) ?? side) + (rating ? ` (${rating})` : "");
  };
  return {
    line: lineOf(Game.fromPgn(game)),
    names: { white: nameOf("White"), black: nameOf("Black") },
    comments: game.moves.map(({ comments }) => comments.join(" ").replace(EMBEDDED_COMMAND, "").trim()),
    pgn,
  };
}

function listingOf({ game, error, source }: PgnEntry): Listing {
  if (error) {
    const open = (): never => {
      throw new InputError(`this PGN cannot be read: ${error.message}`);
    };
    return { title: `Broken game (line ${error.line})`, open };
  }
  const [white, black, ...rest] = ["White", "Black", "Result", "Event"].map((tag) =>
    known(game.tags.get(tag)),
  );
  const title = [`${white ?? "White"} – ${black ?? "Black"}`, ...rest.filter(Boolean)].join(", ");
  return { title, open: () => openPgn(source) };
}

/** Gives one more than MOST_GAMES if there are more. */
export async function listGames(input: string | Blob): Promise<Listing[]> {
  if (typeof input === "string" && LOOKS_LIKE_FEN.test(input.trim()))
    return [{ title: "Position", open: () => bareGame(new Game({ fen: input.trim() })) }];
  const listings: Listing[] = [];
  for await (const entry of streamPgn(new Blob([input]).stream())) {
    if (listings.push(listingOf(entry)) > MOST_GAMES) break;
  }
  if (listings.length === 0) throw new InputError("there is no game or position in that");
  return listings;
}
