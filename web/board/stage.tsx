import type { ComponentChildren, JSX } from "preact";
import type { Color, Score } from "../../src/library/browser.ts";
import { capitalised, knownTag, nameIn, opposite, scoreText } from "../game/wording.ts";
import { Board, type BoardProps } from "./board.tsx";

export interface Evaluation {
  /** White's expected result, from 0 to 100. */
  readonly share: number;
  readonly text: string;
}

/** The expected result stops short of certainty, but a mate fills the bar. */
export const evaluationFor = (score: Score, expected: number): Evaluation => ({
  share: score.unit === "mate" ? 100 * Math.round(expected / 100) : expected,
  text: scoreText(score),
});

interface StageProps extends BoardProps {
  readonly tags: Readonly<Record<string, string>>;
  /** Null leaves the bar level; undefined leaves it out. */
  readonly evaluation?: Evaluation | null;
  readonly clockOf?: (color: Color) => ComponentChildren;
}

/** The board, with the players' names, their clocks and the evaluation bar. */
export function Stage({ tags, evaluation, clockOf, ...board }: StageProps): JSX.Element {
  const player = (color: Color, side: string): JSX.Element => (
    <p class={`player ${side}`}>
      <span class={`disc ${color}`} />
      <bdi>{nameIn(tags, color)}</bdi>
      <small>{knownTag(tags[`${capitalised(color)}Elo`])}</small>
      {clockOf?.(color)}
    </p>
  );
  return (
    <>
      {player(opposite(board.bottom), "above")}
      {evaluation !== undefined && (
        <div
          class={`evaluation-bar from-${board.bottom}`}
          role="img"
          aria-label={`Evaluation ${evaluation?.text ?? "unknown"}`}
        >
          <div style={{ height: `${evaluation?.share ?? 50}%` }} />
        </div>
      )}
      <Board {...board} />
      {player(board.bottom, "below")}
    </>
  );
}
