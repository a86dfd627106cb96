import { parseHTML } from "linkedom";
import { ALGORITHM_NAMES } from "../../engine/drivers/algorithms.ts";
import type { Claim } from "../claims.ts";
import { sum } from "../estimates.ts";
import type { Results } from "../experiments.ts";
import { TABLE_BITS } from "../trial.ts";
import { type Figure, STYLES } from "./figures.ts";

const TITLE = "MTD(f) in Pincer: the paper's chess experiments";

const SKELETON = `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${TITLE}</title><style>
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: white; max-width: 1160px; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: 0.3em 0.9em 0.3em 0; border-bottom: 1px solid #ddd }
td:nth-child(3), td:nth-child(4) { white-space: nowrap }
.holds td:last-child { color: #06703c } .fails td:last-child { color: #b3261e }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 480px), 1fr)); gap: 0.5em 2em }
figure { margin: 0 } h3 { margin-bottom: 0.3em } figcaption { color: #555 }
</style></head><body></body></html>`;

const figure = (value: number): string => value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2);

function describeRange([low, high]: Claim["needs"]): string {
  if (low === -Infinity) return `≤ ${high}`;
  return high === Infinity ? `≥ ${low}` : `${low} to ${high}`;
}

export const CLAIM_COLUMNS = ["claim", "measured as", "needs", "ours (95% interval)", "verdict"];

export function claimCells({ claim, measure, needs, value, low, high, holds, isClear }: Claim): string[] {
  const verdict = (holds ? "holds" : "does not hold") + (isClear ? "" : " (not clearly)");
  return [
    claim,
    measure,
    describeRange(needs),
    `${figure(value)} (${figure(low)} to ${figure(high)})`,
    verdict,
  ];
}

/** One self-contained page. It is built as a document, so that all text is escaped. */
export function renderReport(
  { plan, comparison }: Results,
  claims: readonly Claim[],
  figures: readonly Figure[],
): string {
  const { document } = parseHTML(SKELETON);
  const add = (parent: Element, tag: string, text = "", className = ""): Element => {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    if (className) element.className = className;
    return element;
  };
  const addRow = (table: Element, tag: string, cells: readonly string[], className = ""): void => {
    const row = add(table, "tr", "", className);
    for (const cell of cells) add(row, tag, cell);
  };
  const { body } = document;

  add(body, "h1", TITLE);
  add(
    body,
    "p",
    "The claims of Plaat, Schaeffer, Pijls and de Bruin, “A Minimax Algorithm Better than Alpha-Beta? No and Yes” (1995), held against Pincer's search.",
  );
  const claimTable = add(body, "table");
  addRow(claimTable, "th", CLAIM_COLUMNS);
  for (const claim of claims) addRow(claimTable, "td", claimCells(claim), claim.holds ? "holds" : "fails");
  add(
    body,
    "p",
    `${plan.positions.length} positions, the classical evaluator, 2^${TABLE_BITS} table entries, and Selective off. ` +
      "A leaf is a position at depth 0 that the table did not answer. Counts include all shallower depths. Ratios are geometric means over the positions, " +
      "and intervals come from resampling the positions. “Not clearly” means that the interval reaches across the limit.",
  );

  const grid = add(body, "div", "", "figures");
  for (const { title, note, svg } of figures) {
    const frame = add(grid, "figure");
    add(frame, "h3", title);
    add(frame, "div").innerHTML = svg;
    add(frame, "figcaption", note);
  }

  add(body, "h2", `Totals at depth ${plan.depth}`);
  const totals = add(body, "table");
  addRow(totals, "th", ["algorithm", "leaves", "total nodes", "quiescence nodes", "milliseconds"]);
  for (const name of ALGORITHM_NAMES.filter((candidate) => candidate in comparison)) {
    const last = comparison[name]?.map(({ depths }) => depths[plan.depth - 1]) ?? [];
    const counts = (["leaves", "nodes", "quiescenceNodes", "milliseconds"] as const).map((count) =>
      Math.round(sum(last.map((row) => row[count]))).toLocaleString("en"),
    );
    addRow(totals, "td", [STYLES[name].name, ...counts]);
  }

  add(body, "h2", "Positions");
  const list = add(body, "ol");
  for (const fen of plan.positions) add(add(list, "li"), "code", fen);
  return document.toString();
}
