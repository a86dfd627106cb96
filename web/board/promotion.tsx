import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Move } from "../../src/rules/index.ts";
import { capitalised } from "../game/wording.ts";

const PIECES = { queen: "q", rook: "r", bishop: "b", knight: "n" };

/** Asks which of a pawn's four moves is meant. `onChoice` gets none if the user backs out. */
export function Promotion(props: { moves: readonly Move[]; onChoice(move?: Move): void }): JSX.Element {
  const { moves, onChoice } = props;
  const dialog = useRef<HTMLDivElement>(null);
  // Not sooner, or the press that chose the square would take the focus away again.
  useEffect(() => dialog.current?.querySelector("button")?.focus(), []);
  return (
    <div
      ref={dialog}
      class="promotion"
      role="dialog"
      aria-label="Promote to"
      onPointerDown={({ target, currentTarget }) => target === currentTarget && onChoice()}
      onKeyDown={({ key }) => key === "Escape" && onChoice()}
    >
      {Object.entries(PIECES).map(([piece, letter]) => (
        <button
          key={piece}
          type="button"
          aria-label={capitalised(piece)}
          onClick={() => onChoice(moves.find(({ promotion }) => promotion === piece))}
        >
          <svg viewBox="0 0 40 40" aria-hidden="true">
            <use href={`#${moves[0].color[0]}${letter}`} />
          </svg>
        </button>
      ))}
    </div>
  );
}
