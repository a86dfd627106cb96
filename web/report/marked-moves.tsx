/** Lists of a player's errors, each of which leads to its place in its game. */
import type { JSX } from "preact";
import { JUDGEMENTS } from "../../src/review/judgement.ts";
import type { Color } from "../../src/rules/index.ts";
import { openGame } from "../game/current.ts";
import { numberText, plyOf } from "../game/position.ts";
import { isError } from "../game/review.ts";
import { counted, occasionOf, titleOf } from "../game/wording.ts";
import { startLesson } from "../learn/lesson.ts";
import { Button } from "../parts/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../parts/overlays.tsx";
import { showView } from "../parts/route.ts";
import type { MarkedMove } from "./findings.ts";

const MOST_LISTED = 50;
const LONGEST_LESSON = 20;

export function showInReview(id: string, ply: number, bottom: Color): void {
  closeDialog();
  openGame(id, { path: [ply], bottom });
  showView("review");
}

export function MarkedMoves({ list }: { list: readonly MarkedMove[] }): JSX.Element {
  return (
    <ol class="marked-moves">
      {list.map(
        ({
          game: { id, heading },
          move: { ply, color, san, fen = "", judgement = "mistake", reason, betterLine },
        }) => (
          <li key={`${id} ${ply}`}>
            <button type="button" class={judgement} onClick={() => showInReview(id, ply, color)}>
              <strong>
                {numberText(plyOf(fen))} {san}
                {JUDGEMENTS[judgement].glyph}
              </strong>{" "}
              {reason?.text ?? `Better was ${betterLine?.[0]}.`}
              <small>
                <bdi>{titleOf(heading.tags)}</bdi> · <bdi>{occasionOf(heading.tags)}</bdi>
              </small>
            </button>
          </li>
        ),
      )}
    </ol>
  );
}

/** A lesson takes the costliest of the mistakes and blunders. */
export function LearnButton({ list, label }: { list: readonly MarkedMove[]; label: string }): JSX.Element {
  const errors = list.filter(({ move }) => isError(move)).slice(0, LONGEST_LESSON);
  const start = (): void => {
    closeDialog();
    startLesson(errors.map(({ game, move }) => ({ id: game.id, ply: move.ply })));
  };
  return (
    <Button class="primary" disabled={errors.length === 0} onClick={start}>
      {label}
    </Button>
  );
}

export function showMarkedMoves(title: string, list: readonly MarkedMove[]): void {
  showDialog(
    <Dialog title={title}>
      <p class="hint">{counted(list.length, "marked move")}, the costliest first.</p>
      <LearnButton list={list} label="Learn from these" />
      <MarkedMoves list={list.slice(0, MOST_LISTED)} />
    </Dialog>,
  );
}
