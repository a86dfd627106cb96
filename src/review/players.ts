/** Finding a player among games. */
import { InputError, quote } from "../../engine/errors.ts";
import type { Color } from "../rules/types.ts";
import { COLORS, nameOf, type Tags } from "./game-facts.ts";

export interface PlayerCount {
  name: string;
  games: number;
}

const NAMES_TO_SUGGEST = 8;

/** The same for a name in any letter case, and with any spacing. By way of upper case, ß is ss. */
export const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .toUpperCase()
    .replace(/İ|I\u0307/g, "I")
    .normalize("NFC")
    .replaceAll(",", ", ")
    .replace(/\s+/g, " ")
    .trim();

/** The colours that a player has in a game: none, one, or both. */
export const sidesOf = (tags: Tags, player: string): Color[] =>
  COLORS.filter((color) => nameKey(nameOf(tags, color)) === nameKey(player));

export class PlayerCounts {
  private readonly counts = new Map<string, PlayerCount>();

  add(tags: Tags): void {
    const names = COLORS.map((color) => nameOf(tags, color)).filter((name) => name !== "?");
    for (const [key, name] of new Map(names.map((name) => [nameKey(name), name]))) {
      const count = this.counts.get(key) ?? { name, games: 0 };
      count.games++;
      this.counts.set(key, count);
    }
  }

  list(): PlayerCount[] {
    return [...this.counts.values()].sort((a, b) => b.games - a.games);
  }

  /** For a player who has none of the games. */
  refusal(player: string): InputError {
    const commonest = this.list().slice(0, NAMES_TO_SUGGEST);
    const names = commonest.map(({ name, games }) => `${quote(name)} (${games})`).join(", ");
    const hint = names ? `the commonest names are ${names}` : "no game names its players";
    return new InputError(`there is no game of ${quote(player)}; ${hint}`);
  }
}

/** From the tags of each game. */
export function commonestPlayers(games: Iterable<Tags>): PlayerCount[] {
  const counts = new PlayerCounts();
  for (const tags of games) counts.add(tags);
  return counts.list();
}
