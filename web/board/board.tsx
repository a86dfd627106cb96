import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Color, Game, Move } from "../../src/rules/index.ts";
import { type Arrow, type Highlight, Overlay, Squares } from "./drawings.tsx";
import { type MoveInputEvent, Pieces } from "./pieces.tsx";
import { Promotion } from "./promotion.tsx";

export interface BoardProps {
  readonly position: Game;
  readonly bottom: Color;
  readonly arrows?: readonly Arrow[];
  /** The verdict on the last move, such as 4 for a blunder. */
  readonly nag?: number;
  /** Without it, the pieces cannot be moved. */
  readonly onMove?: (uci: string) => void;
}

const SQUARES = [..."abcdefgh"].flatMap((file) => [..."12345678"].map((rank) => file + rank));

/** To castle, the king goes to its own square or onto the rook. A plain king's move comes first. */
function movesBetween(moves: readonly Move[], from: string, to: string, game: Game): Move[] {
  const ofPiece = moves.filter((move) => move.from === from);
  const direct = ofPiece.filter((move) => move.to === to);
  if (direct.length > 0) return direct;
  return ofPiece.filter(({ san }) => {
    if (!san.startsWith("O-O")) return false;
    const [kingFile, rookFile] = san.startsWith("O-O-O") ? "ca" : "gh";
    return to === (game.chess960 ? kingFile : rookFile) + from[1];
  });
}

function highlightsOf(game: Game, last: Move | undefined, held: readonly Move[]): Highlight[] {
  const isCheckedKing = (square: string): boolean =>
    game.inCheck && game.pieceAt(square)?.type === "king" && game.pieceAt(square)?.color === game.turn;
  const targets = [...new Set(held.map(({ to }) => to))];
  return [
    ...(last ? [last.from, last.to] : []).map((square): Highlight => ({ square, kind: "moved" })),
    ...held.slice(0, 1).map(({ from }): Highlight => ({ square: from, kind: "held" })),
    ...SQUARES.filter(isCheckedKing).map((square): Highlight => ({ square, kind: "check" })),
    ...targets.map((square): Highlight => ({ square, kind: game.pieceAt(square) ? "capture" : "target" })),
  ];
}

export function Board({ position, bottom, arrows = [], nag, onMove }: BoardProps): JSX.Element {
  const { fen } = position;
  const last = position.history.at(-1);
  const moves = useMemo(() => position.legalMoves(), [position]);
  const [held, setHeld] = useState<readonly Move[]>([]);
  const [promotions, setPromotions] = useState<readonly Move[]>();
  const [attempts, setAttempts] = useState(0);
  const isMovable = onMove !== undefined;
  useLayoutEffect(() => setPromotions(undefined), [fen, isMovable]);
  useLayoutEffect(() => setHeld([]), [bottom]);

  // Whether or not the view takes the move, the pieces end up where its position has them.
  const finish = (move?: Move): void => {
    setPromotions(undefined);
    setAttempts(attempts + 1);
    if (move) onMove?.(move.uci);
  };
  const onInput = (event: MoveInputEvent): boolean => {
    const meant = movesBetween(moves, event.squareFrom, event.squareTo, position);
    if (event.type === "moveInputStarted") {
      const ofPiece = isMovable ? moves.filter(({ from }) => from === event.squareFrom) : [];
      setHeld(ofPiece);
      return ofPiece.length > 0;
    }
    if (event.type === "validateMoveInput" || event.type === "moveInputCanceled") setHeld([]);
    if (event.type === "moveInputFinished" && event.legalMove) {
      if (meant.length > 1) setPromotions(meant);
      else finish(meant[0]);
    }
    return meant.length > 0;
  };

  return (
    <div class={isMovable ? "board-frame movable" : "board-frame"} data-fen={fen}>
      <Squares highlights={highlightsOf(position, last, held)} bottom={bottom} />
      <Pieces fen={fen} bottom={bottom} revision={`${attempts} ${isMovable}`} onInput={onInput} />
      <Overlay arrows={arrows} badge={last && nag ? { square: last.to, nag } : undefined} bottom={bottom} />
      {promotions && <Promotion moves={promotions} onChoice={finish} />}
    </div>
  );
}
