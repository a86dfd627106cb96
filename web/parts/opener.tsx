import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { type Listing, listGames, MOST_GAMES, type OpenGame } from "../game/reading.ts";
import { Problem } from "./controls.tsx";
import type { Handed } from "./view.ts";

export interface Opened {
  readonly listings: readonly Listing[];
  readonly index: number;
  readonly problem?: string;
  /** Resolves to whether a game came of it. */
  readonly read: (input: string | Blob) => Promise<boolean>;
  readonly choose: (index: number) => void;
}

/** The games that a view has been given. `onGame` may refuse one by throwing. */
export function useOpened(handed: Handed | undefined, onGame: (game: OpenGame) => void): Opened {
  const [state, setState] = useState<Omit<Opened, "read" | "choose">>({ listings: [], index: 0 });
  const choose = (listings: readonly Listing[], index: number): boolean => {
    try {
      onGame(listings[index].open());
      setState({ listings, index });
      return true;
    } catch (error) {
      setState({ listings, index, problem: messageOf(error) });
      return false;
    }
  };
  const read = (input: string | Blob): Promise<boolean> =>
    listGames(input).then(
      (listings) => choose(listings, 0),
      (error: unknown) => {
        setState({ ...state, problem: messageOf(error) });
        return false;
      },
    );
  useLayoutEffect(() => void (handed && read(handed.text)), [handed]);
  return { ...state, read, choose: (index) => choose(state.listings, index) };
}

export function Opener({ opened, hint }: { opened: Opened; hint: string }): JSX.Element {
  const { listings, index, problem, read, choose } = opened;
  const field = useRef<HTMLTextAreaElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  // Text that is refused stays, to be mended. Else the field gives the arrow keys back.
  const readField = async (): Promise<void> => {
    const { current } = field;
    if (!current || !(await read(current.value))) return;
    current.value = "";
    current.blur();
  };
  return (
    <div class="opener">
      <div>
        <textarea
          ref={field}
          aria-label={hint}
          placeholder={hint}
          spellcheck={false}
          autocapitalize="off"
          onInput={({ inputType }) => inputType === "insertFromPaste" && readField()}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.shiftKey) return;
            event.preventDefault();
            void readField();
          }}
        />
        <button type="button" onClick={readField}>
          Load
        </button>
        <button type="button" onClick={() => picker.current?.click()}>
          Open file
        </button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={async ({ currentTarget: input }) => {
            if (input.files?.[0]) await read(input.files[0]);
            // Or the same file could not be opened again.
            input.value = "";
          }}
        />
      </div>
      {listings.length > 1 && (
        <select
          aria-label="Game"
          value={index}
          onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
        >
          {listings.map(({ title }, at) => (
            <option key={at} value={at} disabled={at === MOST_GAMES}>
              {at === MOST_GAMES
                ? "There are more: pincer review takes a file of any size"
                : `${at + 1}. ${title}`}
            </option>
          ))}
        </select>
      )}
      <Problem text={problem} />
    </div>
  );
}
