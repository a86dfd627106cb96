import type { JSX } from "preact";
import type { GameReview } from "../../src/review/index.ts";
import { JUDGEMENTS } from "../../src/review/judgement.ts";
import type { Color } from "../../src/rules/index.ts";
import { capitalised } from "../game/wording.ts";

const COUNTS = [
  ["inaccuracy", "inaccuracies"],
  ["mistake", "mistakes"],
  ["blunder", "blunders"],
] as const;

interface SummaryProps {
  readonly review: GameReview;
  readonly names: Readonly<Record<Color, string>>;
  readonly ply: number;
  readonly onPick: (ply: number) => void;
}

/** Each player's accuracy and counts. A count leads to the next move of its kind. */
export function Summary({ review, names, ply, onPick }: SummaryProps): JSX.Element {
  return (
    <table class="summary">
      <thead>
        <tr>
          <td />
          <th scope="col">Accuracy</th>
          {COUNTS.map(([judgement, count]) => (
            <th key={count} scope="col" aria-label={count}>
              <span class="word">{capitalised(count)}</span>
              <span class="glyph">{JUDGEMENTS[judgement].glyph}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {(["white", "black"] as const).map((color) => (
          <tr key={color}>
            <th scope="row">
              <span class={`disc ${color}`} />
              <bdi>{names[color]}</bdi>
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
                  </button>
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
