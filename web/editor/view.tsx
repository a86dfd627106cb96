/** The board editor. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { Game, START_FEN } from "../../src/rules/index.ts";
import { Squares } from "../board/drawings.tsx";
import { type MoveInputEvent, Pieces } from "../board/pieces.tsx";
import { startGame, useCurrent } from "../game/current.ts";
import { gameFrom } from "../game/position.ts";
import { capitalised, opposite } from "../game/wording.ts";
import { copy } from "../games/saving.ts";
import { Button, IconButton, Problem, Segments } from "../parts/controls.tsx";
import { showView } from "../parts/route.ts";
import { showNewGame } from "../play/new-game.tsx";
import { recall, remember } from "../storage/preferences.ts";
import { fenOf, mayCastle, pieceOn, type Setup, setupOf, withPiece, withRight } from "./setup.ts";

const PIECE_NAMES = { k: "king", q: "queen", r: "rook", b: "bishop", n: "knight", p: "pawn" };
const RIGHTS = { K: "White O-O", Q: "White O-O-O", k: "Black O-O", q: "Black O-O-O" };
const EMPTY_FEN = "8/8/8/8/8/8/8/8 w - - 0 1";
const TURNS = [
  ["w", "White"],
  ["b", "Black"],
] as const;

/** What a press on a square does: it puts down that piece, clears the square (""), or picks a piece up. */
type Tool = string | undefined;

/** It starts from the position on the board. */
export function showEditor(): void {
  remember("setup", undefined, "sessionStorage");
  showView("editor");
}

const squareUnder = ({ clientX, clientY }: MouseEvent): string | undefined =>
  document.elementFromPoint(clientX, clientY)?.getAttribute("data-square") ?? undefined;

/** A piece is chosen by a click, or dragged onto the board. */
function Palette(props: {
  tool: Tool;
  onChoice(tool: Tool): void;
  onDrop(square: string, piece: string): void;
}): JSX.Element {
  const { tool, onChoice, onDrop } = props;
  const [dragged, setDragged] = useState<{ sprite: string; left: number; top: number }>();
  const picture = (sprite: string): JSX.Element => <use href={`#${sprite}`} />;
  const row = (color: string): JSX.Element[] =>
    Object.entries(PIECE_NAMES).map(([letter, name]) => {
      const piece = color === "white" ? letter.toUpperCase() : letter;
      const sprite = color[0] + letter;
      return (
        <button
          key={piece}
          type="button"
          aria-label={`${capitalised(color)} ${name}`}
          aria-pressed={tool === piece}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onPointerMove={({ buttons, clientX, clientY }) =>
            buttons && setDragged({ sprite, left: clientX, top: clientY })
          }
          onLostPointerCapture={() => setDragged(undefined)}
          onPointerUp={(event) => {
            const square = squareUnder(event);
            if (square) onDrop(square, piece);
          }}
          onClick={(event) => squareUnder(event) || onChoice(tool === piece ? undefined : piece)}
        >
          <svg viewBox="0 0 40 40" aria-hidden="true">
            {picture(sprite)}
          </svg>
        </button>
      );
    });
  return (
    <div class="card palette">
      <IconButton
        icon="pointer"
        label="Move pieces"
        aria-pressed={tool === undefined}
        onClick={() => onChoice(undefined)}
      />
      {row("white")}
      <IconButton
        icon="remove"
        label="Remove pieces"
        aria-pressed={tool === ""}
        onClick={() => onChoice("")}
      />
      {row("black")}
      {dragged && (
        <svg
          class="dragged"
          style={{ left: `${dragged.left}px`, top: `${dragged.top}px` }}
          viewBox="0 0 40 40"
          aria-hidden="true"
        >
          {picture(dragged.sprite)}
        </svg>
      )}
    </div>
  );
}

function check(fen: string): { start?: Game; problem?: string } {
  try {
    return { start: new Game({ fen }) };
  } catch (error) {
    return { problem: messageOf(error).replace("invalid FEN: ", "") };
  }
}

export function EditorView(): JSX.Element {
  const shown = useCurrent();
  const [text, setText] = useState(() => recall<string>("setup", "sessionStorage") ?? shown.position.fen);
  const [bottom, setBottom] = useState(shown.bottom);
  const [tool, setTool] = useState<Tool>();
  const { start, problem } = check(text);
  const setup = (setupOf(text) ?? setupOf(start?.fen ?? EMPTY_FEN)) as Setup;

  const write = (fen: string): void => {
    remember("setup", fen, "sessionStorage");
    setText(fen);
  };
  const set = (next: Setup): void => write(fenOf(next));
  const put = (square: string, piece: string): void => set(withPiece(setup, square, piece));
  const onPress = (event: PointerEvent): void => {
    const square = squareUnder(event);
    if (square && tool !== undefined) put(square, pieceOn(setup, square) === tool ? "" : tool);
  };
  const onInput = ({ type, squareFrom, squareTo, legalMove, reason }: MoveInputEvent): boolean => {
    if (reason === "movedOutOfBoard") put(squareFrom, "");
    if (type === "moveInputFinished" && legalMove)
      set(withPiece(withPiece(setup, squareFrom, ""), squareTo, pieceOn(setup, squareFrom)));
    return tool === undefined;
  };
  const analyse = (): void => {
    if (start) startGame(gameFrom(start));
    showView("analyse");
  };
  return (
    <>
      <div class="board-frame movable" data-fen={fenOf(setup)} onPointerDown={onPress}>
        <Squares bottom={bottom} />
        <Pieces fen={fenOf(setup)} bottom={bottom} revision={tool} onInput={onInput} />
      </div>
      <section class="panel">
        <Palette tool={tool} onChoice={setTool} onDrop={put} />
        <Problem text={problem} />
        <div class="card scrolls setup">
          <Segments<string>
            label="To move"
            value={setup.turn}
            options={TURNS}
            onChange={(turn) => set({ ...setup, turn })}
          />
          <div class="actions">
            <Button onClick={() => write(START_FEN)}>Start position</Button>
            <Button onClick={() => write(EMPTY_FEN)}>Clear</Button>
            <Button onClick={() => setBottom(opposite(bottom))}>Flip</Button>
          </div>
          <fieldset class="choice rights">
            <legend>Castling</legend>
            {Object.entries(RIGHTS).map(([right, label]) => (
              <label key={right} class="tick">
                <input
                  type="checkbox"
                  checked={setup.castling.includes(right)}
                  disabled={!mayCastle(setup, right)}
                  onChange={({ currentTarget }) => set(withRight(setup, right, currentTarget.checked))}
                />{" "}
                {label}
              </label>
            ))}
          </fieldset>
          <div class="fen">
            <input
              aria-label="FEN"
              spellcheck={false}
              value={text}
              onInput={({ currentTarget }) => write(currentTarget.value)}
            />
            <IconButton icon="copy" label="Copy FEN" onClick={() => copy("FEN", start?.fen ?? text)} />
          </div>
        </div>
        <div class="actions">
          <Button onClick={() => showView("analyse")}>Cancel</Button>
          <Button
            disabled={!start || start.outcome !== null}
            onClick={() => {
              analyse();
              showNewGame(true);
            }}
          >
            Play from here
          </Button>
          <Button class="primary" disabled={!start} onClick={analyse}>
            Analyse
          </Button>
        </div>
      </section>
    </>
  );
}
