/** A game between the user and the engine. */
import { type Color, chess960Fen, type EngineOptions, Game } from "../../src/library/browser.ts";
import { firstPlies, gameOf, type Line, lineOf } from "../game/line.ts";
import { opposite } from "../game/wording.ts";
import { recall, remember } from "../storage/preferences.ts";

export interface Match {
  readonly line: Line;
  readonly user: Color;
  readonly level: number;
  readonly hasResigned: boolean;
  /** As PGN writes it. */
  readonly date: string;
}

/** `UCI_Elo` by level; the last plays at full strength. */
const RATINGS = [350, 700, 1000, 1300, 1600, 1850, 2100, 2350, undefined];
const CHESS960_POSITIONS = 960;

export const DEFAULT_LEVEL = 3;

export const LEVELS = RATINGS.map(
  (rating, index) => [index + 1, `${index + 1} · ${rating ? `Elo ${rating}` : "Full strength"}`] as const,
);

export function optionsFor(level: number): EngineOptions {
  const rating = RATINGS[level - 1];
  return rating ? { UCI_LimitStrength: true, UCI_Elo: rating } : { UCI_LimitStrength: false };
}

export function newMatch(user: Color, level: number, chess960: boolean): Match {
  const fen = chess960 ? chess960Fen(Math.floor(Math.random() * CHESS960_POSITIONS)) : undefined;
  // Swedish dates run year, month, day.
  const date = new Date().toLocaleDateString("sv").replaceAll("-", ".");
  return { line: lineOf(new Game({ fen, chess960 })), user, level, hasResigned: false, date };
}

/** The match before the user's last move or resignation; undefined if there was none. */
export function takenBack(match: Match): Match | undefined {
  if (match.hasResigned) return { ...match, hasResigned: false };
  const ply = match.line.moves.findLastIndex(({ color }) => color === match.user);
  return ply < 0 ? undefined : { ...match, line: firstPlies(match.line, ply) };
}

export function playersOf({ user, level }: Match): Record<Color, string> {
  return { [user]: "You", [opposite(user)]: `Pincer, level ${level}` } as Record<Color, string>;
}

export function pgnOf(match: Match): string {
  const { white, black } = playersOf(match);
  const result = match.hasResigned && { Result: match.user === "white" ? "0-1" : "1-0" };
  return gameOf(match.line).toPgn({
    Event: "Casual game",
    Date: match.date,
    White: white,
    Black: black,
    ...result,
  });
}

export function saveMatch({ line, ...rest }: Match): void {
  remember("match", {
    ...rest,
    fen: line.startFen,
    chess960: line.chess960,
    moves: line.moves.map(({ uci }) => uci),
  });
}

/** The moves are played again, so a damaged record counts as none. */
export function savedMatch(): Match | undefined {
  return recall("match", (saved) => {
    const { fen, chess960, moves, user, level, hasResigned, date } = saved as Match & {
      fen: string;
      chess960: boolean;
      moves: string[];
    };
    return {
      line: lineOf(new Game({ fen, chess960, moves })),
      user: user === "black" ? "black" : "white",
      level: LEVELS.some(([known]) => known === level) ? level : DEFAULT_LEVEL,
      hasResigned: hasResigned === true,
      date: String(date),
    };
  });
}
