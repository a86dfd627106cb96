/** Version 0.1.0 kept one game, in `localStorage`. It is carried over to the user's games. */
import { Game, parsePgn } from "../../src/rules/index.ts";
import { openGame } from "../game/current.ts";
import { contentsOf, newRecord } from "../game/heading.ts";
import { withMatchResult } from "../game/result.ts";
import { recall, remember } from "../storage/preferences.ts";
import { keep, storageProblem } from "../storage/shelf.ts";
import type { Match, StoredGame } from "../storage/stored-game.ts";
import { DEFAULT_RATING, tagsOf } from "./match.ts";

interface FormerMatch {
  readonly fen: string;
  readonly chess960: boolean;
  readonly moves: string[];
  readonly user: string;
  readonly level: number;
  readonly hasResigned: boolean;
  readonly date: string;
}

const RATINGS_BY_LEVEL = [350, 700, 1000, 1300, 1600, 1850, 2100, 2350, "full"] as const;

/** Undefined for a damaged record. */
function convert(former: FormerMatch): Omit<StoredGame, "stamp"> | undefined {
  try {
    const { fen, chess960, moves, level, hasResigned, date } = former;
    const user = former.user === "black" ? "black" : "white";
    const match: Match = {
      user,
      rating: RATINGS_BY_LEVEL[level - 1] ?? DEFAULT_RATING,
      ...(hasResigned && { ending: { by: "resignation", loser: user } }),
    };
    const [game] = parsePgn(
      new Game({ fen, chess960, moves }).toPgn({ ...tagsOf(match), Date: String(date) }),
    );
    return { ...newRecord(), ...contentsOf(withMatchResult({ game, match }).game), match };
  } catch {
    return undefined;
  }
}

export async function carryOverFormerMatch(): Promise<void> {
  const former = recall<FormerMatch>("match");
  const game = former && convert(former);
  if (!game) return;
  remember("rating", game.match?.rating);
  if (game.heading.plies > 0) {
    await keep([game]);
    openGame(game.id, { path: [game.heading.plies] });
  }
  if (!storageProblem.value) remember("match", undefined);
}
