import type { JSX } from "preact";
import { JUDGEMENTS } from "../../src/review/judgement.ts";
import type { Color } from "../../src/rules/index.ts";
import { isError, type Review } from "../game/review.ts";
import { capitalised, nameIn } from "../game/wording.ts";

const COUNTS = [
  ["inaccuracy", "inaccuracies"],
  ["mistake", "mistakes"],
  ["blunder", "blunders"],
] as const;

interface SummaryProps {
  readonly review: Review;
  readonly ply: number;
  readonly onPick: (ply: number) => void;
  readonly onLearn: (color: Color) => void;
}

/** Each player's accuracy and counts. A count leads to the next move of its kind. */
export function Summary({ review, ply, onPick, onLearn }: SummaryProps): JSX.Element {
  return (
    <table class="summary">
      <thead>
        <tr>
          <td />
          <th scope="col">Accuracy</th>
          {COUNTS.map(([, count]) => (
            <th key={count} scope="col">
              {capitalised(count)}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {(["white", "black"] as const).map((color) => (
          <tr key={color}>
            <th scope="row">
              <span class={`disc ${color}`} />
              <bdi>{nameIn(review.tags, color)}</bdi>
            </th>
            <td>
              <b>{review[color].accuracy?.toFixed(0).concat("%") ?? "–"}</b>
            </td>
            {COUNTS.map(([judgement, count]) => {
              const marked = review.moves.filter(
                (move) => move.color === color && move.judgement === judgement,
              );
              const next = marked.find((move) => move.ply > ply) ?? marked[0];
              return (
                <td key={count}>
                  <button
                    type="button"
                    class={judgement}
                    title={`${capitalised(color)}'s next ${judgement}`}
                    disabled={!next}
                    onClick={() => onPick(next.ply)}
                  >
                    {review[color][count]}
                    <small>{JUDGEMENTS[judgement].glyph}</small>
                  </button>
                </td>
              );
            })}
            <td>
              <button
                type="button"
                class="learn"
                title="Try to find better moves"
                aria-label={`Learn from ${capitalised(color)}'s mistakes`}
                disabled={!review.moves.some((move) => move.color === color && isError(move))}
                onClick={() => onLearn(color)}
              >
                Learn
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
