import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { InputError } from "../../engine/errors.ts";
import { type GameReview, type ReviewedMove, reviewPgn } from "../../src/review/index.ts";
import { Game } from "../../src/rules/index.ts";
import type { Arrow } from "../board/drawings.tsx";
import { Stage } from "../board/stage.tsx";
import { type Cursor, currentLine, shownLine, steppedTo } from "../game/cursor.ts";
import { extended, fenAt, firstPlies, gameOf, type Line } from "../game/line.ts";
import { bareGame, type OpenGame } from "../game/reading.ts";
import { capitalised, scoreText } from "../game/wording.ts";
import { Problem } from "../parts/controls.tsx";
import { lazyEngine, useJob } from "../parts/engine.ts";
import { MoveList, type MoveNote } from "../parts/move-list.tsx";
import { Navigation } from "../parts/navigation.tsx";
import { Opener, useOpened } from "../parts/opener.tsx";
import { Variation } from "../parts/variation.tsx";
import type { ViewProps } from "../parts/view.ts";
import { download } from "../storage/preferences.ts";
import { EXAMPLE_PGN } from "./example.ts";
import { Graph } from "./graph.tsx";
import { Summary } from "./summary.tsx";

/** On one thread, it marks the same moves as `pincer review`. */
const reviewer = lazyEngine({});

/** The game as it would have gone with the better line. */
const withBetterLine = (main: Line, { ply, betterLine = [] }: ReviewedMove): Line =>
  extended(firstPlies(main, ply - 1), betterLine);

function noteOn(move: ReviewedMove, cursor: Cursor, onChange: (cursor: Cursor) => void): MoveNote {
  const { judgement, betterLine = [] } = move;
  const { main, detour, ply } = cursor;
  const branch = move.ply - 1;
  const remark = judgement && (
    <>
      <strong>{capitalised(judgement)}.</strong> Better was{" "}
      <Variation
        fen={fenAt(main, branch)}
        san={betterLine}
        played={detour?.branch === branch ? ply - branch : undefined}
        onPick={(count) =>
          onChange({ main, detour: { line: withBetterLine(main, move), branch }, ply: branch + count })
        }
      />
    </>
  );
  return { judgement, score: scoreText(move.score), remark };
}

function Invitation({ onExample }: { onExample(): void }): JSX.Element {
  return (
    <div class="invitation">
      <h2>Where did it go wrong?</h2>
      <p>
        Open or paste a PGN, and Pincer marks each inaccuracy, mistake and blunder. The game stays on your
        device.
      </p>
      <button type="button" class="primary" onClick={onExample}>
        Try the Immortal Game
      </button>
    </div>
  );
}

export function ReviewView({ isActive, handed, handTo }: ViewProps): JSX.Element | null {
  const [open, setOpen] = useState(() => bareGame(new Game()));
  const [cursor, setCursor] = useState<Cursor>({ main: open.line, ply: 0 });
  const [isFlipped, setFlipped] = useState(false);
  const [done, setDone] = useState<{ open: OpenGame; review: GameReview }>();
  const [share, setShare] = useState(0);
  const opened = useOpened(handed, (next) => {
    if (next.line.moves.length === 0)
      throw new InputError("that has no moves to review; a position goes under Analyse");
    setOpen(next);
    setCursor({ main: next.line, ply: 0 });
    setFlipped(next.pgn === handed?.text && handed?.bottom === "black");
  });

  const problem = useJob(
    async (signal) => {
      setShare(0);
      if (!open.pgn) return;
      for await (const entry of reviewPgn(await reviewer(), open.pgn, { signal, onProgress: setShare })) {
        if (entry.error) throw entry.error;
        // The board does not go past a null move.
        setDone({ open, review: { ...entry, moves: entry.moves.slice(0, open.line.moves.length) } });
      }
    },
    [open],
  );
  if (!isActive) return null;

  const { main, detour, ply } = cursor;
  const review = done?.open === open ? done.review : undefined;
  const shown = shownLine(cursor);
  const move = detour ? undefined : review?.moves[ply - 1];
  // A better line keeps the value that the game had where it branches off.
  const valued = review?.moves[Math.max(0, (detour?.branch ?? ply) - 1)];
  const better = move?.judgement && withBetterLine(main, move).moves[ply - 1];
  const arrows: Arrow[] = better ? [{ from: better.from, to: better.to, kind: "better" }] : [];
  const goTo = (wanted: number): void => setCursor(steppedTo({ main, ply }, wanted));
  const analyse = (): void =>
    handTo("analyse", { text: detour ? gameOf(detour.line).toPgn() : (open.pgn ?? ""), ply });
  return (
    <>
      <Stage
        line={shown}
        bottom={isFlipped ? "black" : "white"}
        names={open.names}
        evaluation={valued ? { share: valued.expected, text: scoreText(valued.score) } : null}
        arrows={arrows}
        judgement={move?.judgement}
      />
      <section class="panel">
        <Opener opened={opened} hint="Paste a PGN" />
        {open.pgn && (
          <div class="card">
            <Problem text={problem} />
            {review && <Graph moves={review.moves} ply={detour?.branch ?? ply} onPick={goTo} />}
            {review && <Summary review={review} names={open.names} ply={ply} onPick={goTo} />}
            {!review && !problem && (
              <label class="progress">
                Reviewing the game…
                <progress value={share} />
              </label>
            )}
          </div>
        )}
        <div class="card grows">
          {!open.pgn && <Invitation onExample={() => opened.read(EXAMPLE_PGN)} />}
          {open.pgn && (
            <>
              <MoveList
                cursor={cursor}
                comments={open.comments}
                notes={review?.moves.map((each) => noteOn(each, cursor, setCursor))}
                onChange={setCursor}
              />
              <Navigation
                shown={shown}
                lastPly={currentLine(cursor).moves.length}
                onStep={(wanted) => setCursor(steppedTo(cursor, wanted))}
                onFlip={() => setFlipped(!isFlipped)}
                takesMoves={false}
              />
            </>
          )}
        </div>
        <div class="actions">
          <button
            type="button"
            disabled={!review}
            onClick={() => review && download("reviewed.pgn", review.pgn)}
          >
            Save PGN
          </button>
          <button type="button" disabled={!open.pgn} onClick={analyse}>
            Analyse this position
          </button>
        </div>
      </section>
    </>
  );
}
