/** What a game's tags, comments and boards say, without a search. */
import { commandsIn } from "../../engine/formats/pgn/commands.ts";
import type { Color } from "../rules/types.ts";
import type { Phase } from "./types.ts";

export type Tags = Readonly<Record<string, string>>;

export const COLORS: readonly Color[] = ["white", "black"];
export const COLOR_NAMES = { white: "White", black: "Black" } as const;

const LAST_MOVE_OF_OPENING = 12;
/** Of both sides, without kings and pawns. */
const PIECES = { fewestInOpening: 11, mostInEndgame: 6 };

/** By its name in any letter case. A value such as "?" or "????.??.??" counts as none. */
export function tagOf(tags: Tags, name: string): string | undefined {
  const key = name in tags ? name : Object.keys(tags).find((key) => key.toLowerCase() === name.toLowerCase());
  const value = key && tags[key].trim();
  return value && !/^[-?.]+$/.test(value) ? value : undefined;
}

export const nameOf = (tags: Tags, color: Color): string => tagOf(tags, COLOR_NAMES[color]) ?? "?";

/** Lichess writes a provisional rating as "1500?", and some programs write 0 for none. */
export function ratingOf(tags: Tags, color: Color): number | undefined {
  const rating = Number.parseInt(tagOf(tags, `${COLOR_NAMES[color]}Elo`) ?? "", 10);
  return rating > 0 ? rating : undefined;
}

/** "Ann - Bob, 2025.07.17". */
export function titleOf(tags: Tags): string {
  const date = (tagOf(tags, "Date") ?? tagOf(tags, "UTCDate"))?.replaceAll(".??", "");
  return `${nameOf(tags, "white")} - ${nameOf(tags, "black")}${date ? `, ${date}` : ""}`;
}

/** In seconds, from `[%clk 1:02:03.4]`. */
export function clockOf(comments: readonly string[]): number | undefined {
  const time = /^(?:(\d+):)?(\d+):(\d+(?:\.\d+)?)$/.exec(commandsIn(comments).get("clk") ?? "");
  if (!time) return undefined;
  const [, hours = 0, minutes, seconds] = time;
  return Math.round(1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds))) / 1000;
}

export function phaseOf(fen: string): Phase {
  const [placement, , , , , moveNumber] = fen.split(" ");
  const pieces = placement.replace(/[^nbrq]/gi, "").length;
  if (pieces <= PIECES.mostInEndgame) return "endgame";
  return pieces >= PIECES.fewestInOpening && Number(moveNumber) <= LAST_MOVE_OF_OPENING
    ? "opening"
    : "middlegame";
}
