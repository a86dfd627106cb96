/** The pieces, and moving them by mouse or finger: cm-chessboard, which knows no rules. */
import { Chessboard, type MoveInputEvent } from "cm-chessboard/src/Chessboard.js";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Color } from "../../src/rules/index.ts";

export type { MoveInputEvent };

interface PiecesProps {
  readonly fen: string;
  readonly bottom: Color;
  /** When it changes, a piece that was picked up or moved goes back to where `fen` has it. */
  readonly revision: unknown;
  /** Its result allows or refuses the step that the event announces. */
  onInput(event: MoveInputEvent): boolean;
}

const ANIMATION_MS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 160;

/** cm-chessboard prevents the press's default, so the last control would keep the focus and get the next key. */
function releaseFocus(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

export function Pieces(props: PiecesProps): JSX.Element {
  const { fen, bottom, revision } = props;
  const container = useRef<HTMLDivElement>(null);
  const board = useRef<Chessboard>(null);
  const isHolding = useRef(false);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const pieces = new Chessboard(container.current as HTMLElement, {
      position: fen,
      orientation: bottom === "white" ? "w" : "b",
      assetsUrl: "./",
      style: { cssClass: "pincer", pieces: { file: "pieces.svg" }, animationDuration: ANIMATION_MS },
    });
    pieces.enableMoveInput((event) => {
      // The board is deaf while it animates, and would miss a quick next move.
      event.animate = false;
      const isAllowed = latest.current.onInput(event);
      if (event.type === "moveInputStarted") isHolding.current = isAllowed;
      if (event.type === "validateMoveInput" || event.type === "moveInputCanceled") isHolding.current = false;
      return isAllowed;
    });
    board.current = pieces;
    isHolding.current = false;
    return () => pieces.destroy();
  }, [bottom]);

  useLayoutEffect(() => {
    if (isHolding.current) board.current?.cancelMoveInput();
    void board.current?.setPosition(fen, true);
  }, [fen, revision]);

  return (
    <div
      class="board-pieces"
      ref={container}
      role="img"
      aria-label={`Chess board: ${fen}`}
      onPointerDown={releaseFocus}
    />
  );
}
