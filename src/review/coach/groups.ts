/** The groups that a report puts moves into, and their names. */
import { START_FEN } from "../../../engine/formats/fen.ts";
import { isChess960, newPgnGame } from "../../../engine/formats/pgn/game.ts";
import type { Color } from "../../rules/types.ts";
import { COLOR_NAMES, tagOf } from "../game-facts.ts";
import type { GameReview, KindRow, ReviewedMove } from "../types.ts";
import { lineText } from "../wording.ts";

const PLIES_TO_NAME_AN_OPENING = 4;

export const PHASE_NAMES = { opening: "Opening", middlegame: "Middlegame", endgame: "Endgame" } as const;

/** By the seconds left. */
export const CLOCK_BANDS = [
  { from: 300, name: "5 minutes or more" },
  { from: 120, name: "2 to 5 minutes" },
  { from: 30, name: "30 seconds to 2 minutes" },
  { from: 0, name: "Under 30 seconds" },
];

/** Errors with plenty of time left are not the clock's doing. */
export const isTimeTrouble = (band: string): boolean =>
  CLOCK_BANDS.slice(-2).some(({ name }) => name === band);

export const KIND_NAMES: Readonly<Record<KindRow["kind"], string>> = {
  "allows mate": "Allowing mate",
  "misses mate": "Missing mate",
  "hangs material": "Hanging pieces and pawns",
  "allows tactic": "Allowing forks, pins and other tactics",
  "loses material": "Losing material over several moves",
  "misses material": "Missing wins of material",
  "allows promotion": "Letting a pawn promote",
  "allows draw": "Allowing a draw",
  "misses draw": "Missing a draw",
  "bad trade": "Wrong trades and recaptures",
  "spoils ending": "Spoiling endings",
  unexplained: "Mistakes with no proved reason",
  inaccuracy: "Inaccuracies",
};

export const kindNameOf = ({ judgement, reason }: ReviewedMove): string | undefined =>
  judgement && KIND_NAMES[reason?.kind ?? "inaccuracy"];

export const clockBandOf = ({ clock }: ReviewedMove): string | undefined =>
  clock === undefined ? undefined : CLOCK_BANDS.find(({ from }) => clock >= from)?.name;

/** The family alone, such as "Sicilian Defense": a month's games hold few of any one variation. */
function openingOf({ tags, moves }: GameReview): string {
  if (isChess960(newPgnGame(Object.entries(tags)))) return "Chess960";
  const family = tagOf(tags, "Opening")?.split(/[:,]/)[0].trim();
  const named = family || tagOf(tags, "ECO");
  if (named) return named;
  const [placement] = START_FEN.split(" ");
  if (tagOf(tags, "FEN")?.startsWith(`${placement} w`) === false) return "A set position";
  return lineText(
    START_FEN,
    moves.slice(0, PLIES_TO_NAME_AN_OPENING).map(({ san }) => san),
  );
}

export const openingRowOf = (review: GameReview, color: Color): string =>
  `${openingOf(review)}, as ${COLOR_NAMES[color]}`;

/** The name of the row that a move counts in, in each table of a report. */
export function rowsOf(
  review: GameReview,
  move: ReviewedMove,
): Record<"byColor" | "byPhase" | "byOpening" | "byClock" | "byKind", string | undefined> {
  return {
    byColor: COLOR_NAMES[move.color],
    byPhase: PHASE_NAMES[move.phase],
    byOpening: openingRowOf(review, move.color),
    byClock: clockBandOf(move),
    byKind: kindNameOf(move),
  };
}
