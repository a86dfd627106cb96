/** The dialog that sets up a game. Its choices hold for that game from first move to last. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { RATING_RANGE } from "../../src/library/browser.ts";
import { type Color, chess960Fen, Game, START_FEN } from "../../src/rules/index.ts";
import { useCurrent } from "../game/current.ts";
import { Choice, Segments } from "../parts/controls.tsx";
import { closeDialog, Dialog, showDialog } from "../parts/overlays.tsx";
import { showView } from "../parts/route.ts";
import { remember, usePreference } from "../storage/preferences.ts";
import { DEFAULT_RATING, isRating, lastStrength, startMatch } from "./match.ts";

const CHESS960_POSITIONS = 960;
const RATING_STEP = 50;
const SIDES = [
  ["white", "White"],
  ["black", "Black"],
  ["random", "Random"],
] as const;
const STARTS = [
  ["standard", "Standard"],
  ["chess960", "Chess960"],
  ["here", "This position"],
] as const;
/** Minutes for the game, and seconds for each move. */
const TIME_CONTROLS = [
  ["", "No clock"] as const,
  ...["1+0", "2+1", "3+0", "3+2", "5+0", "5+3", "10+0", "10+5", "15+10", "30+0", "30+20"].map(
    (control) => [control, control.replace("+0", " min").replace(/\+(\d+)/, " min + $1 s")] as const,
  ),
];

function NewGame({ isFromHere }: { isFromHere: boolean }): JSX.Element {
  const { position, source } = useCurrent();
  const [usualSide, setUsualSide] = usePreference<Color | "random">("side", SIDES, "white");
  const [side, setSide] = useState(isFromHere ? position.turn : usualSide);
  const [start, setStart] = useState<(typeof STARTS)[number][0]>(isFromHere ? "here" : "standard");
  const [control, setControl] = usePreference<string>("time control", TIME_CONTROLS, "");
  const strength = lastStrength();
  const [isFull, setFull] = useState(strength === "full");
  const [rating, setRating] = useState(String(isRating(strength) ? strength : DEFAULT_RATING));

  const begin = (event: Event): void => {
    event.preventDefault();
    const drawn = Math.random() < 0.5 ? "white" : "black";
    const [minutes, increment] = control.split("+").map(Number);
    const match = {
      user: side === "random" ? drawn : side,
      rating: isFull ? "full" : Number(rating),
      ...(control && { clock: { initial: 60 * minutes, increment } }),
    } as const;
    const fen = chess960Fen(Math.floor(Math.random() * CHESS960_POSITIONS));
    const starts = { standard: new Game(), chess960: new Game({ fen, chess960: true }), here: position };
    remember("rating", match.rating);
    if (!isFromHere) setUsualSide(side);
    closeDialog();
    startMatch(starts[start], match);
    showView("play");
  };
  const ratingField = {
    ...RATING_RANGE,
    value: rating,
    disabled: isFull,
    onInput: ({ currentTarget }: { currentTarget: HTMLInputElement }) => setRating(currentTarget.value),
  };
  const hasOwnPosition = isFromHere || (position.fen !== START_FEN && !position.outcome);
  return (
    <Dialog title="New game">
      <form onSubmit={begin}>
        <Segments<Color | "random"> label="Your colour" value={side} options={SIDES} onChange={setSide} />
        <fieldset class="choice">
          <legend>Pincer plays like a person with this Lichess rating</legend>
          <div class="rating">
            <input type="range" aria-label="Rating slider" step={RATING_STEP} {...ratingField} />
            <input type="number" aria-label="Rating" required {...ratingField} />
            <label class="tick">
              <input type="checkbox" checked={isFull} onChange={() => setFull(!isFull)} /> Full strength
            </label>
          </div>
        </fieldset>
        <Choice label="Clock" value={control} options={TIME_CONTROLS} onChange={setControl} />
        <Segments
          label="Start from"
          value={start}
          options={STARTS.slice(0, hasOwnPosition ? 3 : 2)}
          onChange={setStart}
        />
        <button type="submit" class="primary">
          Start
        </button>
        {source && <p class="hint">The game on the board stays under Games.</p>}
      </form>
    </Dialog>
  );
}

export const showNewGame = (isFromHere = false): void => showDialog(<NewGame isFromHere={isFromHere} />);
