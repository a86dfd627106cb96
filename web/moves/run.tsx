import type { JSX } from "preact";
import { isWhitesPly, numberText, plyOf } from "../game/position.ts";

interface MoveRunProps {
  /** Where it starts. */
  readonly fen: string;
  /** In SAN. */
  readonly moves: readonly string[];
  /** Gets the moves up to the one that was clicked. */
  onPick(moves: readonly string[]): void;
}

/** A line that is not in the game, such as the engine's. */
export function MoveRun({ fen, moves, onPick }: MoveRunProps): JSX.Element {
  const firstPly = plyOf(fen);
  return (
    <span class="move-run">
      {moves.map((san, index) => (
        <button
          key={index}
          type="button"
          class="inline-move"
          onClick={() => onPick(moves.slice(0, index + 1))}
        >
          {(index === 0 || isWhitesPly(firstPly + index)) && (
            <span class="number">{numberText(firstPly + index)}</span>
          )}
          {san}
        </button>
      ))}
    </span>
  );
}
