/** Clock times, which a game keeps as `[%clk]` after each move. All are in milliseconds. */
import { type Color, type PgnGame, pgnCommands } from "../../src/rules/index.ts";
import { startOf } from "../game/position.ts";

const twoDigits = (number: number): string => String(number).padStart(2, "0");

function partsOf(time: number): [hours: number, minutes: number, seconds: string, tenths: number] {
  const tenths = Math.floor(Math.max(0, time) / 100);
  return [
    Math.floor(tenths / 36_000),
    Math.floor(tenths / 600) % 60,
    twoDigits(Math.floor(tenths / 10) % 60),
    tenths % 10,
  ];
}

export function clockCommand(time: number): string {
  const [hours, minutes, seconds, tenths] = partsOf(time);
  return `${hours}:${twoDigits(minutes)}:${seconds}${tenths ? `.${tenths}` : ""}`;
}

/** Below this a clock shows tenths. */
export const LOW_TIME = 10_000;

export function clockText(time: number): string {
  const [hours, minutes, seconds, tenths] = partsOf(time);
  if (hours > 0) return `${hours}:${twoDigits(minutes)}:${seconds}`;
  return `${minutes}:${seconds}${time < LOW_TIME ? `.${tenths}` : ""}`;
}

/** After a side's last move that has a time. */
export function timeLeft(game: PgnGame, color: Color): number | undefined {
  const parity = startOf(game).turn === color ? 0 : 1;
  const clockOf = (comments: string[]): string | undefined => pgnCommands(comments).clk;
  const last = game.moves.findLast(({ comments }, index) => index % 2 === parity && clockOf(comments));
  const parts = last && clockOf(last.comments)?.split(":");
  return parts && Math.round(1000 * parts.reduce((seconds, part) => 60 * seconds + Number(part), 0));
}
