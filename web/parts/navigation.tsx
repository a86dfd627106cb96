/** The row under the moves: stepping through them, turning the board, and typing a move. */
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { InputError } from "../../engine/errors.ts";
import { extended, type Line } from "../game/line.ts";
import { IconButton, Problem } from "./controls.tsx";

interface NavigationProps {
  /** The moves that lead to the board's position. */
  readonly shown: Line;
  readonly lastPly: number;
  readonly onStep: (ply: number) => void;
  readonly onFlip: () => void;
  /** False leaves out the field for moves. */
  readonly takesMoves?: boolean;
  /** Undefined while it is not the user's move. */
  readonly onMove?: (uci: string) => void;
}

/** People type "nf3". A "b" is tried as a pawn first. */
function readTypedMove(line: Line, text: string): string {
  const uciOf = (move: string): string => extended(line, [move]).moves[line.moves.length].uci;
  try {
    return uciOf(text);
  } catch (error) {
    if (!/^[kqrbn]/.test(text)) throw error;
    return uciOf(text[0].toUpperCase() + text.slice(1));
  }
}

/** A field keeps the keys that it has a use for. An empty move field has none for the arrows. */
function isForField({ target, key }: KeyboardEvent): boolean {
  if (target instanceof HTMLInputElement && target.name === "move")
    return target.value !== "" || key.length === 1;
  return target instanceof Element && target.matches("textarea, select");
}

export function Navigation({
  shown,
  lastPly,
  onStep,
  onFlip,
  takesMoves = true,
  onMove,
}: NavigationProps): JSX.Element {
  const ply = shown.moves.length;
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState<string>();

  useLayoutEffect(() => setProblem(undefined), [ply, typed]);
  useLayoutEffect(() => {
    const steps = {
      ArrowLeft: ply - 1,
      ArrowRight: ply + 1,
      ArrowUp: 0,
      Home: 0,
      ArrowDown: lastPly,
      End: lastPly,
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || isForField(event)) return;
      if (event.key === "f") onFlip();
      else if (event.key === "m") document.querySelector<HTMLElement>("input[name=move]")?.focus();
      else if (event.key in steps)
        onStep(Math.max(0, Math.min(steps[event.key as keyof typeof steps], lastPly)));
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  const submit = (event: Event): void => {
    event.preventDefault();
    if (typed.trim() === "") return;
    try {
      if (!onMove) throw new InputError("it is not your move");
      onMove(readTypedMove(shown, typed.trim()));
      setTyped("");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(error.message);
    }
  };

  return (
    <div class="navigation">
      <Problem text={problem} />
      <form onSubmit={submit}>
        {takesMoves && (
          <input
            name="move"
            aria-label="Type a move"
            placeholder="Type a move"
            title="Such as Nf3 or g1f3. The key M comes here."
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        )}
        <IconButton icon="first" label="First position" disabled={ply === 0} onClick={() => onStep(0)} />
        <IconButton
          icon="previous"
          label="Previous move"
          disabled={ply === 0}
          onClick={() => onStep(ply - 1)}
        />
        <IconButton
          icon="next"
          label="Next move"
          disabled={ply === lastPly}
          onClick={() => onStep(ply + 1)}
        />
        <IconButton
          icon="last"
          label="Last position"
          disabled={ply === lastPly}
          onClick={() => onStep(lastPly)}
        />
        <IconButton icon="flip" label="Flip the board" onClick={onFlip} />
      </form>
    </div>
  );
}
