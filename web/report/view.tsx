/** The player's report: where the points go, over all of that player's reviewed games. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { commonestPlayers } from "../../src/review/index.ts";
import { sidesOf } from "../../src/review/players.ts";
import { counted, withCommas } from "../game/wording.ts";
import { groupsOf } from "../games/view.tsx";
import { Button, Choice, Problem } from "../parts/controls.tsx";
import { useJob } from "../parts/engine.ts";
import { useStore } from "../parts/store.ts";
import { cancelReviews, needsReview, requestReviews, retryReviews, reviewProblem } from "../review/queue.ts";
import { usePreference } from "../storage/preferences.ts";
import { shelf } from "../storage/shelf.ts";
import type { StoredGame } from "../storage/stored-game.ts";
import { AccuracyChart, BarChart, percent } from "./charts.tsx";
import { type Findings, findingsOn } from "./findings.ts";
import { LearnButton, MarkedMoves } from "./marked-moves.tsx";

const MOST_PLAYERS = 200;
const CHARTS = [
  ["byKind", "Kind of mistake"],
  ["byOpening", "Opening"],
  ["byPhase", "Phase"],
  ["byClock", "Time left on the clock"],
  ["byColor", "Colour"],
] as const;

function Unreviewed({ games }: { games: readonly StoredGame[] }): JSX.Element | null {
  const problem = useStore(reviewProblem);
  const open = games.filter(needsReview);
  if (problem) return <Problem text={problem} onRetry={retryReviews} />;
  if (open.length === 0) return null;
  const isRunning = open.some(({ queuedAt }) => queuedAt);
  return (
    <div class="card group-head">
      <div>
        {isRunning ? "Reviewing in the background: " : "Not yet reviewed: "}
        {withCommas(open.length)} of {counted(games.length, "game")}
        {isRunning && " to go"}
      </div>
      {isRunning ? (
        <Button onClick={() => cancelReviews(games)}>Stop reviewing</Button>
      ) : (
        <Button class="primary" onClick={() => requestReviews(games)}>
          Review them
        </Button>
      )}
      {isRunning && <progress value={games.length - open.length} max={games.length} />}
    </div>
  );
}

function Report({ findings }: { findings: Findings }): JSX.Element {
  const { report, games, marked } = findings;
  const { overall, weaknesses, notes } = report;
  const figures = {
    [overall.games === 1 ? "game" : "games"]: withCommas(overall.games),
    accuracy: percent(overall.accuracy),
    "points lost a game": (overall.pointsLost / Math.max(1, overall.games)).toFixed(2),
  };
  return (
    <>
      <div class="card overview">
        {Object.entries(figures).map(([name, figure]) => (
          <p key={name}>
            <b>{figure}</b> {name}
          </p>
        ))}
        <LearnButton list={marked} label="Learn from your mistakes" />
        <div class="hint">A win is one point. {notes.join(" ")}</div>
      </div>
      <div class="charts">
        {weaknesses.map(({ name, text, examples }, rank) => (
          <section key={name} class="card chart weakness">
            <h3>
              {rank + 1}. <bdi>{name}</bdi>
            </h3>
            <p class="hint">{text}</p>
            <MarkedMoves list={examples.map(({ game, move }) => ({ game: games[game].game, move }))} />
          </section>
        ))}
      </div>
      <AccuracyChart games={games} />
      <div class="charts in-columns">
        {CHARTS.map(([table, title]) => (
          <BarChart key={table} title={title} table={table} findings={findings} />
        ))}
      </div>
    </>
  );
}

export function ReportView(): JSX.Element {
  const all = useStore(shelf);
  const groups = useMemo(() => groupsOf(all.values()), [all]);
  const sources = [["all", "All my games"] as const, ...groups.map(({ id, name }) => [id, name] as const)];
  const [source, setSource] = usePreference<string>("report source", sources, "all");
  const inSource = useMemo(
    () => groups.filter(({ id }) => source === "all" || id === source).flatMap(({ games }) => games),
    [groups, source],
  );
  const players = useMemo(() => {
    const tags = inSource.map(({ heading, match }) =>
      // Pincer's own mistakes are made on purpose.
      match ? { [match.user === "white" ? "White" : "Black"]: "You" } : heading.tags,
    );
    return commonestPlayers(tags)
      .slice(0, MOST_PLAYERS)
      .map(({ name, games }) => [name, `${name} (${withCommas(games)})`] as const);
  }, [inSource]);
  const [chosen, setPlayer] = usePreference<string>("player", players, "");
  const player = (players.find(([name]) => name === chosen) ?? players[0])?.[0] as string | undefined;
  const games = useMemo(
    () => inSource.filter(({ heading }) => player && sidesOf(heading.tags, player).length > 0),
    [inSource, player],
  );

  const [findings, setFindings] = useState<Findings>();
  const failure = useJob(
    async (signal) => setFindings(await findingsOn(player ?? "", games, signal)),
    [games],
  );
  return (
    <>
      <div class="page-head">
        <h2>Player's report</h2>
        {player && <Choice<string> label="Player" value={player} options={players} onChange={setPlayer} />}
        <Choice<string> label="Games" value={source} options={sources} onChange={setSource} />
      </div>
      <Problem {...failure} />
      {!player && <p class="empty">A report needs games that name their players. Play one, or open a PGN.</p>}
      <Unreviewed games={games} />
      {findings && <Report findings={findings} />}
    </>
  );
}
