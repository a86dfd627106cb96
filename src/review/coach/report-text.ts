/** A player's report as plain text. */
import { oneLine } from "../../../engine/errors.ts";
import { JUDGEMENTS } from "../judgement.ts";
import type { Example, PlayerReport, ReportRow, Weakness } from "../types.ts";
import { counted, explanationText, lineText } from "../wording.ts";

const OPENINGS_SHOWN = 10;
const UNCERTAIN = "*";

export const accuracyText = (accuracy: number | null): string =>
  accuracy === null ? "-" : `${accuracy.toFixed(1)}%`;

/** The names stand last, as they may be of any length and in any script. */
function table(head: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  const line = (cells: readonly (string | number)[]): string =>
    cells
      .map((cell, index) => (index < head.length - 1 ? String(cell).padStart(head[index].length) : cell))
      .join("  ");
  return rows.length > 0 ? [line(head), ...rows.map(line)] : [];
}

function rowsText(title: string, rows: readonly ReportRow[]): string[] {
  return table(
    ["Games", "Moves", "Accuracy", "Points lost", "Per 100 moves", title],
    rows.map(({ name, games, moves, accuracy, pointsLost, isUncertain }) => [
      games,
      moves,
      accuracyText(accuracy),
      pointsLost.toFixed(2),
      ((100 * pointsLost) / moves).toFixed(2),
      isUncertain ? `${name} ${UNCERTAIN}` : name,
    ]),
  );
}

function exampleText({ game, title, rating, move }: Example): string[] {
  const { fen = "", san, judgement } = move;
  const played = lineText(fen, [san]) + (judgement ? JUDGEMENTS[judgement].glyph : "");
  return [`   Game ${game}, ${title}: ${played}`, `     ${explanationText(move, rating)}`, `     ${fen}`];
}

const weaknessText = ({ name, text, examples }: Weakness, index: number): string[] => [
  `${index + 1}. ${name}: ${text}`,
  ...examples.flatMap(exampleText),
];

export function formatReport(report: PlayerReport): string {
  const { player, overall, byColor, byPhase, byOpening, byClock, byKind, weaknesses, notes } = report;
  const { games, moves, accuracy, pointsLost } = overall;
  const openings = byOpening.slice(0, OPENINGS_SHOWN);
  const unshown = byOpening.length - openings.length;
  const isAnyUncertain = [...byColor, ...byPhase, ...openings, ...byClock].some(
    ({ isUncertain }) => isUncertain,
  );
  const paragraphs = [
    [
      `${player}: ${counted(games, "game")}, ${counted(moves, "move")}, accuracy ${accuracyText(accuracy)}, ${pointsLost.toFixed(2)} points lost`,
      ...notes,
    ],
    weaknesses.length > 0 ? ["What costs most"] : [],
    ...weaknesses.map(weaknessText),
    table(
      ["Times", "Points lost", "Kind of mistake"],
      byKind.map(({ name, count, pointsLost }) => [count, pointsLost.toFixed(2), name]),
    ),
    rowsText("Colour", byColor),
    rowsText("Phase", byPhase),
    rowsText("Time left on the clock", byClock),
    [...rowsText("Opening", openings), ...(unshown > 0 ? [`and ${counted(unshown, "rarer opening")}`] : [])],
    [
      ...(isAnyUncertain ? [`${UNCERTAIN} Too few games to tell.`] : []),
      "Points lost are the winning chances that marked moves gave away, where a win is one point.",
    ],
  ];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map(oneLine).join("\n"));
  return `${texts.join("\n\n")}\n`;
}
