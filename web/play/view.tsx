import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Game, type Move, makePgn } from "../../src/rules/index.ts";
import { Stage } from "../board/stage.tsx";
import { current, goTo, openGame, useCurrent } from "../game/current.ts";
import { boardOf, gameFrom, positionAt } from "../game/position.ts";
import { endOf, isSamePath, mainLineText } from "../game/tree.ts";
import { capitalised, opposite, outcomeText } from "../game/wording.ts";
import { GameBar } from "../games/game-bar.tsx";
import { Moves } from "../moves/card.tsx";
import { Button, Problem } from "../parts/controls.tsx";
import { mainEngine, useJob } from "../parts/engine.ts";
import { pause } from "../parts/pacing.ts";
import { showView } from "../parts/route.ts";
import { useStore } from "../parts/store.ts";
import { shelf } from "../storage/shelf.ts";
import { Clock, type Clocks, useClocks } from "./clock.tsx";
import {
  canTakeBack,
  endMatch,
  lastStrength,
  lastUserMove,
  type MatchDraft,
  playMove,
  tagsOf,
  takeBack,
} from "./match.ts";
import { showNewGame } from "./new-game.tsx";

const MOVETIME_MS = 1000;
/** Most ratings answer at once, which is hard to follow. */
const LEAST_WAIT_MS = 350;
/** On a clock, Pincer takes at most this share of its time for a move. */
const SHARE_OF_CLOCK = 1 / 30;

function statusOf({ game, match: { user, ending } }: MatchDraft, end: Game): string {
  const winner = ending && `${capitalised(opposite(ending.loser))} wins`;
  if (ending?.by === "resignation") return `You resigned: ${winner}`;
  if (ending)
    return game.result === "1/2-1/2"
      ? "Out of time: a draw, as a bare king cannot mate"
      : `Out of time: ${winner}`;
  if (end.outcome) return outcomeText(end.outcome);
  if (end.turn !== user) return "Pincer is thinking…";
  const last = game.moves.at(-1);
  return `${last ? `Pincer played ${last.san}. ` : ""}Your move${end.inCheck ? ": check" : ""}`;
}

async function search(
  end: Game,
  request: { rating: number | "full"; movetime: number; signal: AbortSignal },
): Promise<Move> {
  const engine = await mainEngine();
  const [, { move }] = await Promise.all([
    engine.setOptions({ MultiPV: 1 }),
    engine.bestMove({ game: end, ...request }),
  ]);
  return boardOf(end).play(move ?? "");
}

function MatchView({ draft }: { draft: MatchDraft }): JSX.Element {
  const { id, position, bottom, isFollowing } = useCurrent();
  const { game, path, match } = draft;
  const end = useMemo(() => positionAt(game, endOf(game)), [game]);
  const turn = `${id} ${mainLineText(game)}`;
  const isOver = game.result !== "*";
  const isUsersTurn = end.turn === match.user;
  const clocks = useRef<Clocks>(undefined);
  const [isLoaded, setLoaded] = useState(false);

  const move = (from: MatchDraft, uci: string): void => {
    if (clocks.current && clocks.current.left(end.turn) <= 0) endMatch(from, { by: "time", loser: end.turn });
    else playMove(from, uci, clocks.current?.afterMove());
  };
  const reply = useJob(
    async (signal) => {
      if (isOver || isFollowing) return;
      await mainEngine();
      setLoaded(true);
      if (isUsersTurn || signal.aborted) return;
      const budget = Math.max(1, SHARE_OF_CLOCK * (clocks.current?.left(end.turn) ?? Infinity));
      const [{ uci }] = await Promise.all([
        search(end, { rating: match.rating, movetime: Math.min(MOVETIME_MS, budget), signal }),
        pause(Math.min(LEAST_WAIT_MS, budget)),
      ]);
      // The user may have taken the move back in this very moment.
      const now = current.value;
      const isAwaited = now.game.result === "*" && `${now.id} ${mainLineText(now.game)}` === turn;
      if (isAwaited && !signal.aborted) move(now as MatchDraft, uci);
    },
    [turn, isOver, isFollowing],
  );
  clocks.current = useClocks({ ...draft, id }, end.turn, !!isFollowing || !!reply.text || !isLoaded);

  const [hint, setHint] = useState<{ turn: string; move?: Move }>();
  const wantsHint = hint?.turn === turn;
  const hinting = useJob(
    async (signal) => {
      if (!wantsHint) return;
      const best = await search(end, { rating: "full", movetime: MOVETIME_MS, signal });
      if (!signal.aborted) setHint({ turn, move: best });
    },
    [wantsHint],
  );

  const isAtEnd = isSamePath(path, endOf(game));
  const onMove = isAtEnd && isUsersTurn && !isOver ? (uci: string) => move(draft, uci) : undefined;
  const advice = wantsHint && onMove ? hint.move : undefined;
  const failure = reply.text ? reply : hinting;
  const shownClocks = clocks.current;
  const hintText = advice ? `Hint: ${advice.san}` : "Looking for the best move…";
  return (
    <>
      <Stage
        position={position}
        bottom={bottom}
        tags={game.tags}
        arrows={advice ? [{ from: advice.from, to: advice.to, kind: "better" }] : []}
        clockOf={(color) =>
          shownClocks && (
            <Clock
              clocks={shownClocks}
              color={color}
              onFlag={() => endMatch(draft, { by: "time", loser: color })}
            />
          )
        }
        onMove={onMove}
      />
      <section class="panel">
        {failure.text ? (
          <Problem {...failure} />
        ) : (
          <div class={isOver ? "card status over" : "card status"}>
            <p role="status">
              {!isAtEnd && !isOver
                ? "An earlier position"
                : wantsHint && onMove
                  ? hintText
                  : statusOf(draft, end)}
            </p>
            {!isAtEnd && !isOver && <Button onClick={() => goTo(endOf(game))}>Back to the game</Button>}
          </div>
        )}
        <Moves
          emptyText="Move a piece to begin, or choose a rating, colour and clock under New game."
          onMove={onMove}
        />
        <div class="actions">
          <Button class={game.moves.length === 0 ? "primary" : ""} onClick={showNewGame}>
            New game
          </Button>
          <Button disabled={!canTakeBack(draft)} onClick={() => takeBack(draft)}>
            Take back
          </Button>
          {isOver ? (
            <Button key="review" class="primary" onClick={() => showView("review")}>
              Review game
            </Button>
          ) : (
            <>
              <Button disabled={!onMove || wantsHint} onClick={() => setHint({ turn })}>
                Hint
              </Button>
              <Button
                disabled={lastUserMove(draft) < 0}
                onClick={() => endMatch(draft, { by: "resignation", loser: match.user })}
              >
                Resign
              </Button>
            </>
          )}
        </div>
      </section>
    </>
  );
}

/** For a game that was opened or analysed. */
function OtherGame(): JSX.Element {
  const { game, position, bottom } = useCurrent();
  const [unfinished] = [...useStore(shelf).values()]
    .filter(({ match, heading }) => match && heading.tags.Result === "*")
    .sort((a, b) => (b.editedAt ?? b.addedAt) - (a.editedAt ?? a.addedAt));
  return (
    <>
      <Stage position={position} bottom={bottom} tags={game.tags} />
      <section class="panel">
        <GameBar />
        <div class="card status">
          <p role="status">This is not a game against Pincer</p>
          {unfinished && (
            <Button onClick={() => openGame(unfinished.id, { path: [unfinished.heading.plies] })}>
              Resume yours
            </Button>
          )}
        </div>
        <Moves emptyText="Pincer can play either side of this position." />
        <div class="actions">
          <Button class="primary" onClick={showNewGame}>
            New game
          </Button>
          <Button disabled={position.outcome !== null} onClick={() => showNewGame(true)}>
            Play from here
          </Button>
        </div>
      </section>
    </>
  );
}

/** On an empty board the first move begins a game, with White and the rating that was last chosen. */
export function PlayView(): JSX.Element {
  const { game, path, match, position } = useCurrent();
  if (match) return <MatchView draft={{ game, path, match }} />;
  if (makePgn(game) !== makePgn(gameFrom(new Game()))) return <OtherGame />;
  const casual = { user: "white", rating: lastStrength() } as const;
  return <MatchView draft={{ game: gameFrom(position, tagsOf(casual)), path, match: casual }} />;
}
