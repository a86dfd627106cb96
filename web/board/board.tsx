import { Chessboard, type MoveInputEvent } from "cm-chessboard/src/Chessboard.js";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Judgement } from "../../src/review/judgement.ts";
import { type Color, Game, type Move } from "../../src/rules/index.ts";
import { fenAt, type Line } from "../game/line.ts";
import { type Arrow, type Highlight, Highlights, Overlay } from "./drawings.tsx";
import { Promotion } from "./promotion.tsx";

export interface BoardProps {
  /** The board shows its end. */
  readonly line: Line;
  readonly bottom: Color;
  readonly arrows?: readonly Arrow[];
  /** Of the last move. */
  readonly judgement?: Judgement;
  /** Without it, the pieces cannot be moved. */
  readonly onMove?: (uci: string) => void;
}

const ANIMATION_MS = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 160;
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

export function Board({ line, bottom, arrows = [], judgement, onMove }: BoardProps): JSX.Element {
  const fen = fenAt(line);
  const last = line.moves.at(-1);
  const game = useMemo(() => new Game({ fen, chess960: line.chess960 }), [fen, line.chess960]);
  const moves = useMemo(() => game.legalMoves(), [game]);
  const [held, setHeld] = useState<readonly Move[]>([]);
  const [promotions, setPromotions] = useState<readonly Move[]>();
  const container = useRef<HTMLDivElement>(null);
  const pieces = useRef<Chessboard>(null);

  const onInput = (event: MoveInputEvent): boolean => {
    const meant = movesBetween(moves, event.squareFrom, event.squareTo, game);
    if (event.type === "moveInputStarted") {
      const ofPiece = onMove ? moves.filter(({ from }) => from === event.squareFrom) : [];
      setHeld(ofPiece);
      return ofPiece.length > 0;
    }
    if (event.type === "validateMoveInput" || event.type === "moveInputCanceled") setHeld([]);
    if (event.type === "moveInputFinished" && event.legalMove) {
      if (meant.length > 1) setPromotions(meant);
      else if (meant.length === 1) onMove?.(meant[0].uci);
    }
    // The board is deaf while it animates, and would miss a quick next move.
    event.animate = false;
    return meant.length > 0;
  };
  const latestOnInput = useRef(onInput);
  latestOnInput.current = onInput;

  useLayoutEffect(() => {
    const board = new Chessboard(container.current as HTMLElement, {
      position: fen,
      orientation: bottom === "white" ? "w" : "b",
      assetsUrl: "./",
      style: { cssClass: "pincer", pieces: { file: "pieces.svg" }, animationDuration: ANIMATION_MS },
    });
    board.enableMoveInput((event) => latestOnInput.current(event));
    pieces.current = board;
    return () => board.destroy();
  }, [bottom]);

  useLayoutEffect(() => {
    setPromotions(undefined);
    if (held.length > 0) pieces.current?.cancelMoveInput();
    void pieces.current?.setPosition(fen, true);
  }, [fen]);

  const promote = (move?: Move): void => {
    setPromotions(undefined);
    if (move) onMove?.(move.uci);
    else void pieces.current?.setPosition(fen, true);
  };

  return (
    <div class={onMove ? "board-frame movable" : "board-frame"} data-fen={fen}>
      <Highlights list={highlightsOf(game, last, held)} bottom={bottom} />
      <div class="board-pieces" ref={container} role="img" aria-label={`Chess board: ${fen}`} />
      <Overlay arrows={arrows} badge={last && judgement && { square: last.to, judgement }} bottom={bottom} />
      {promotions && <Promotion moves={promotions} onChoice={promote} />}
    </div>
  );
}
