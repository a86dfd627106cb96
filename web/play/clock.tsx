/** The clocks of a match. They stand still while Play is not on the screen. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Color } from "../../src/rules/index.ts";
import { recall, remember } from "../storage/preferences.ts";
import type { MatchDraft } from "./match.ts";
import { clockText, LOW_TIME, timeLeft } from "./time-left.ts";

const TICK_MS = 100;

function useIsVisible(): boolean {
  const [isVisible, setVisible] = useState(!document.hidden);
  useLayoutEffect(() => {
    const update = (): void => setVisible(!document.hidden);
    document.addEventListener("visibilitychange", update);
    return () => document.removeEventListener("visibilitychange", update);
  }, []);
  return isVisible;
}

/** The time spent on one turn, which outlasts a reload. Without a turn, the last one is forgotten. */
function useStopwatch(turn: string | undefined, isRunning: boolean): () => number {
  const watch = useMemo(() => {
    const saved = recall<{ turn: string; spent: number }>("stopwatch");
    return { spent: saved && saved.turn === turn ? saved.spent : 0, since: undefined as number | undefined };
  }, [turn]);
  const read = (): number => watch.spent + (watch.since === undefined ? 0 : performance.now() - watch.since);
  useLayoutEffect(() => {
    if (!turn) remember("stopwatch", undefined);
    if (!isRunning) return;
    const save = (): void => void remember("stopwatch", { turn, spent: read() });
    watch.since = performance.now();
    addEventListener("pagehide", save);
    return () => {
      removeEventListener("pagehide", save);
      save();
      Object.assign(watch, { spent: read(), since: undefined });
    };
  }, [watch, isRunning]);
  return read;
}

export interface Clocks {
  /** Whose clock runs. */
  readonly running?: Color;
  left(color: Color): number;
  /** What the side to move would have after moving now. */
  afterMove(): number;
}

/** As on Lichess, each side's first move is free. */
export function useClocks(
  { id, game, match }: MatchDraft & { id: string },
  turn: Color,
  isPaused: boolean,
): Clocks | undefined {
  const { clock, ending } = match;
  const isTimed = clock !== undefined && game.result === "*" && game.moves.length >= 2;
  const isRunning = useIsVisible() && isTimed && !isPaused;
  const spent = useStopwatch(game.result === "*" ? `${id} ${game.moves.length}` : undefined, isRunning);
  const kept = useMemo(() => ({ white: timeLeft(game, "white"), black: timeLeft(game, "black") }), [game]);
  if (!clock) return undefined;
  const left = (color: Color): number => {
    if (ending?.by === "time" && ending.loser === color) return 0;
    return (kept[color] ?? 1000 * clock.initial) - (color === turn ? spent() : 0);
  };
  return {
    running: isRunning ? turn : undefined,
    left,
    afterMove: () => left(turn) + (isTimed ? 1000 * clock.increment : 0),
  };
}

export function Clock(props: { clocks: Clocks; color: Color; onFlag(): void }): JSX.Element {
  const { clocks, color, onFlag } = props;
  const isRunning = clocks.running === color;
  const [, tick] = useState(0);
  const left = clocks.left(color);
  useEffect(() => {
    if (!isRunning) return;
    const timer = setTimeout(() => (clocks.left(color) > 0 ? tick(performance.now()) : onFlag()), TICK_MS);
    return () => clearTimeout(timer);
  });
  return (
    <span role="timer" class={`clock ${isRunning ? "running" : ""} ${left < LOW_TIME ? "low" : ""}`}>
      {clockText(left)}
    </span>
  );
}
