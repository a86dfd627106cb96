import type { JSX } from "preact";
import { moveNumber } from "../game/line.ts";

interface VariationProps {
  /** Where it starts. */
  readonly fen: string;
  readonly san: readonly string[];
  /** How many of its moves are on the board. */
  readonly played?: number;
  readonly onPick: (count: number) => void;
}

/** A run of numbered moves, each of which can be clicked. */
export function Variation({ fen, san, played, onPick }: VariationProps): JSX.Element {
  return (
    <span class="variation">
      {san.map((move, index) => (
        <button
          key={index}
          type="button"
          aria-current={index + 1 === played}
          onClick={() => onPick(index + 1)}
        >
          <span class="number">{moveNumber(fen, index, index === 0)}</span>
          {move}
        </button>
      ))}
    </span>
  );
}
