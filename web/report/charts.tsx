/** The report's charts. Each bar is a button that leads to the games behind it. */
import type { JSX } from "preact";
import type { ReportRow } from "../../src/review/index.ts";
import { counted, titleOf } from "../game/wording.ts";
import type { Findings, Table } from "./findings.ts";
import { showInReview, showMarkedMoves } from "./marked-moves.tsx";

const MOST_BARS = 8;
const MOST_COLUMNS = 40;

export const percent = (accuracy: number | null): string => accuracy?.toFixed(0).concat("%") ?? "–";

interface Bar {
  readonly name: string;
  readonly value: number;
  readonly note: string;
  readonly isUncertain?: boolean;
}

/** Groups differ in size, so their bars show a rate. */
const barOf = ({ name, games, moves, accuracy, pointsLost, isUncertain }: ReportRow): Bar => ({
  name,
  value: moves > 0 ? (100 * pointsLost) / moves : 0,
  note: `${counted(games, "game")} · ${percent(accuracy)} accuracy${isUncertain ? " · too few to tell" : ""}`,
  isUncertain,
});

export function BarChart(props: { title: string; table: Table; findings: Findings }): JSX.Element | null {
  const { title, table, findings } = props;
  const { report, marked } = findings;
  const bars: Bar[] =
    table === "byKind"
      ? report.byKind.map(({ name, count, pointsLost }) => ({
          name,
          value: pointsLost,
          note: counted(count, "move"),
        }))
      : report[table]
          .filter(({ moves }) => moves > 0)
          .slice(0, MOST_BARS)
          .map(barOf);
  if (bars.length === 0) return null;
  const longest = Math.max(...bars.map(({ value }) => value));
  return (
    <section class="card chart" aria-label={title}>
      <h3>{title}</h3>
      <p class="hint">{table === "byKind" ? "Points lost" : "Points lost in 100 moves"}</p>
      {bars.map(({ name, value, note, isUncertain }) => (
        <button
          key={name}
          type="button"
          class={isUncertain ? "bar uncertain" : "bar"}
          onClick={() =>
            showMarkedMoves(
              name,
              marked.filter(({ rows }) => rows[table] === name),
            )
          }
        >
          <span>
            <bdi>{name}</bdi> <small>{note}</small>
          </span>
          <b>{value.toFixed(1)}</b>
          <i style={{ width: `${longest > 0 ? (100 * value) / longest : 0}%` }} />
        </button>
      ))}
    </section>
  );
}

export function AccuracyChart({ games }: Pick<Findings, "games">): JSX.Element {
  const dateOf = ({ game }: Findings["games"][number]): string => game.heading.tags.Date ?? "";
  const latest = games.toSorted((a, b) => dateOf(a).localeCompare(dateOf(b), "en")).slice(-MOST_COLUMNS);
  return (
    <section class="card chart" aria-label="Accuracy by game">
      <h3>Accuracy by game</h3>
      <p class="hint">
        {latest.length < games.length ? `The last ${latest.length}, by date` : "By date"}, from 0 to 100%
      </p>
      <div class="columns">
        {latest.map(({ game: { id, heading }, color, accuracy }) => {
          const label = `${titleOf(heading.tags)}: ${percent(accuracy)}`;
          return (
            <button
              key={id}
              type="button"
              title={label}
              aria-label={label}
              onClick={() => showInReview(id, 0, color)}
            >
              <i style={{ height: `${accuracy ?? 0}%` }} />
            </button>
          );
        })}
      </div>
    </section>
  );
}
