import type { Color, Game, Score } from "../../src/library/browser.ts";

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const opposite = (color: Color): Color => (color === "white" ? "black" : "white");

export const withCommas = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${withCommas(count)} ${count === 1 ? one : many}`;

export function pawnsText(centipawns: number): string {
  const sign = centipawns === 0 ? "" : centipawns > 0 ? "+" : "−";
  return sign + (Math.abs(centipawns) / 100).toFixed(2);
}

export function scoreText({ unit, value }: Score): string {
  if (unit === "cp") return pawnsText(value);
  return value === 0 ? "#" : `#${value < 0 ? "−" : ""}${Math.abs(value)}`;
}

export const resultText = (result: string): string => result.replaceAll("1/2", "½").replace("-", "–");

const DRAWS = {
  stalemate: "Draw by stalemate",
  repetition: "Draw by repetition",
  "fifty moves": "Draw by the fifty-move rule",
  "insufficient material": "Draw: neither side can mate",
};

export function outcomeText({ reason, winner }: NonNullable<Game["outcome"]>): string {
  return reason === "checkmate" ? `Checkmate: ${capitalised(winner ?? "")} wins` : DRAWS[reason];
}

type Tags = Readonly<Record<string, string | undefined>>;

/** PGN fills what it does not know with question marks. */
export const knownTag = (tag?: string): string | undefined =>
  tag && !/^[?.*-]+$/.test(tag) ? tag : undefined;

export function nameIn(tags: Tags, color: Color): string {
  return knownTag(tags[capitalised(color)]) ?? capitalised(color);
}

export function titleOf(tags: Tags): string {
  const hasPlayers = knownTag(tags.White) || knownTag(tags.Black);
  return hasPlayers
    ? `${nameIn(tags, "white")} – ${nameIn(tags, "black")}`
    : (knownTag(tags.Event) ?? "Analysis");
}

/** "Casual game · 1851.06.21" */
export function occasionOf(tags: Tags): string {
  const event = knownTag(tags.Event) === titleOf(tags) ? undefined : tags.Event;
  return [event, tags.Date?.replaceAll(".??", "")].filter(knownTag).join(" · ");
}

/** As PGN writes it, in the user's time zone. */
export function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join(".");
}
