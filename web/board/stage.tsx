import type { JSX } from "preact";
import type { Color } from "../../src/rules/index.ts";
import { opposite } from "../game/wording.ts";
import { Board, type BoardProps } from "./board.tsx";

export interface Evaluation {
  /** White's expected result, from 0 to 100. */
  readonly share: number;
  readonly text: string;
}

interface StageProps extends BoardProps {
  readonly names: Readonly<Record<Color, string>>;
  /** Null leaves the bar level; undefined leaves it out. */
  readonly evaluation?: Evaluation | null;
}

function Player({ color, name }: { color: Color; name: string }): JSX.Element {
  return (
    <p class="player">
      <span class={`disc ${color}`} />
      <bdi>{name}</bdi>
    </p>
  );
}

/** The board, with the players' names and the evaluation bar. */
export function Stage({ names, evaluation, ...board }: StageProps): JSX.Element {
  const top = opposite(board.bottom);
  return (
    <section class="stage" aria-label="Board">
      <Player color={top} name={names[top]} />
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
      <Player color={board.bottom} name={names[board.bottom]} />
    </section>
  );
}
