import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Color, Game } from "../../src/rules/index.ts";
import { Stage } from "../board/stage.tsx";
import { extended, firstPlies, gameOf } from "../game/line.ts";
import { capitalised, opposite, outcomeText } from "../game/wording.ts";
import { Choice, Problem } from "../parts/controls.tsx";
import { lazyEngine, pause, THREADS, useJob } from "../parts/engine.ts";
import { MoveList } from "../parts/move-list.tsx";
import { Navigation } from "../parts/navigation.tsx";
import type { ViewProps } from "../parts/view.ts";
import { download } from "../storage/preferences.ts";
import {
  DEFAULT_LEVEL,
  LEVELS,
  type Match,
  newMatch,
  optionsFor,
  pgnOf,
  playersOf,
  savedMatch,
  saveMatch,
  takenBack,
} from "./match.ts";

const MOVETIME_MS = 1000;
/** The low levels answer at once, which is hard to follow. */
const LEAST_WAIT_MS = 350;

const opponent = lazyEngine({ Threads: THREADS });

function statusOf({ user, hasResigned, line }: Match, { outcome, turn, inCheck }: Game): string {
  if (outcome) return outcomeText(outcome);
  if (hasResigned) return `You resigned: ${capitalised(opposite(user))} wins`;
  if (turn !== user) return "Pincer is thinking…";
  const last = line.moves.at(-1);
  return `${last ? `Pincer played ${last.san}. ` : ""}Your move${inCheck ? ": check" : ""}`;
}

function NewGame({ match, onChange }: { match: Match; onChange(match: Match): void }): JSX.Element {
  const [side, setSide] = useState<Color | "random">(match.user);
  const [chess960, setChess960] = useState(match.line.chess960);
  const start = (wanted: Color | "random", isChess960: boolean): void => {
    const drawn = Math.random() < 0.5 ? "white" : "black";
    onChange(newMatch(wanted === "random" ? drawn : wanted, match.level, isChess960));
  };
  // Until the user has moved there is no game to lose, so a choice holds at once.
  const choose = (wanted: Color | "random", isChess960: boolean): void => {
    setSide(wanted);
    setChess960(isChess960);
    if (!takenBack(match)) start(wanted, isChess960);
  };
  return (
    <div class="card settings">
      <Choice<Color | "random">
        label="Your colour"
        value={side}
        options={[
          ["white", "White"],
          ["black", "Black"],
          ["random", "Random"],
        ]}
        onChange={(wanted) => choose(wanted, chess960)}
      />
      <Choice
        label="Variant"
        value={chess960}
        options={[
          [false, "Standard"],
          [true, "Chess960"],
        ]}
        onChange={(isChess960) => choose(side, isChess960)}
      />
      <Choice
        label="Level"
        value={match.level}
        options={LEVELS}
        onChange={(level) => onChange({ ...match, level })}
      />
      <button type="button" class="primary" onClick={() => start(side, chess960)}>
        New game
      </button>
    </div>
  );
}

export function PlayView({ isActive, handTo }: ViewProps): JSX.Element | null {
  const [match, setMatch] = useState(() => savedMatch() ?? newMatch("white", DEFAULT_LEVEL, false));
  const { line, user, level } = match;
  const [ply, setPly] = useState(Infinity);
  const [isFlipped, setFlipped] = useState(false);
  const game = useMemo(() => gameOf(line), [line]);
  const isOver = match.hasResigned || game.outcome !== null;

  const change = (next: Match): void => {
    setMatch(next);
    setPly(Infinity);
  };
  useLayoutEffect(() => saveMatch(match), [match]);

  const problem = useJob(
    async (signal) => {
      if (!isActive || isOver) return;
      const engine = await opponent();
      if (game.turn === user || signal.aborted) return;
      await engine.setOptions(optionsFor(level));
      const [{ san }] = await Promise.all([
        engine.bestMove({ game, movetime: MOVETIME_MS, signal }),
        pause(LEAST_WAIT_MS),
      ]);
      if (signal.aborted || !san) return;
      // The user may have taken the move back in this very moment.
      setMatch((now) => (now === match ? { ...match, line: extended(line, [san]) } : now));
    },
    [match, isActive],
  );
  if (!isActive) return null;

  const shown = firstPlies(line, ply);
  const lastPly = line.moves.length;
  const stepTo = (wanted: number): void => setPly(wanted < lastPly ? wanted : Infinity);
  const mayMove = !isOver && game.turn === user && ply >= lastPly;
  const onMove = mayMove ? (uci: string) => change({ ...match, line: extended(line, [uci]) }) : undefined;
  const earlier = takenBack(match);
  return (
    <>
      <Stage
        line={shown}
        bottom={isFlipped ? opposite(user) : user}
        names={playersOf(match)}
        onMove={onMove}
      />
      <section class="panel">
        <NewGame match={match} onChange={change} />
        <div class="card grows">
          <p class={isOver ? "status over" : "status"} role="status">
            {ply < lastPly ? "An earlier position: step to the end to play on" : statusOf(match, game)}
          </p>
          <Problem text={problem} />
          <MoveList
            cursor={{ main: line, ply: shown.moves.length }}
            emptyText="Drag a piece, click two squares, or type a move."
            onChange={(cursor) => stepTo(cursor.ply)}
          />
          <Navigation
            shown={shown}
            lastPly={lastPly}
            onStep={stepTo}
            onFlip={() => setFlipped(!isFlipped)}
            onMove={onMove}
          />
        </div>
        <div class="actions">
          <button type="button" disabled={!earlier} onClick={() => earlier && change(earlier)}>
            Take back
          </button>
          <button
            type="button"
            disabled={isOver || !earlier}
            onClick={() => change({ ...match, hasResigned: true })}
          >
            Resign
          </button>
          <button
            type="button"
            disabled={lastPly === 0}
            onClick={() => download("pincer-game.pgn", pgnOf(match))}
          >
            Save PGN
          </button>
          <button
            type="button"
            class={isOver ? "primary" : ""}
            disabled={lastPly === 0}
            onClick={() => handTo("review", { text: pgnOf(match), bottom: user })}
          >
            Review game
          </button>
        </div>
      </section>
    </>
  );
}
