import type { JSX } from "preact";
import { InputError } from "../../engine/errors.ts";
import { type Game, MoveError } from "../../src/rules/index.ts";
import { boardOf } from "../game/position.ts";
import { complain } from "../parts/notice.ts";

/** Takes a typed move, and hands it on in coordinates. `onMove` is undefined while it is not the user's move. */
export function MoveField({
  position,
  onMove,
}: {
  position: Game;
  onMove?: (uci: string) => void;
}): JSX.Element {
  const submit = (field: HTMLInputElement): void => {
    const text = field.value.trim();
    if (text === "") return;
    try {
      if (!onMove) throw new InputError("it is not your move");
      onMove(boardOf(position).play(text).uci);
      field.value = "";
    } catch (error) {
      complain(error instanceof MoveError ? error.inGame : error);
      field.select();
    }
  };
  return (
    <input
      name="move"
      aria-label="Type a move"
      placeholder="Type a move"
      title="Such as Nf3 or g1f3. The key M comes here."
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && submit(currentTarget)}
    />
  );
}
