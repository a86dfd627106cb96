/** The moves of the game, with the row of buttons that every view has beneath them. */
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { flipBoard, redo, undo, useCurrent } from "../game/current.ts";
import { continuations, countOf } from "../game/tree.ts";
import { IconButton } from "../parts/controls.tsx";
import { showAnnotator } from "./annotator.tsx";
import { showGameMenu } from "./game-menu.tsx";
import { STEPS, useKeys } from "./keys.ts";
import { MoveField } from "./move-field.tsx";
import { MoveTree } from "./tree.tsx";

interface MovesProps {
  readonly emptyText?: string;
  /** Undefined while it is not the user's move. */
  readonly onMove?: (uci: string) => void;
}

export function Moves({ emptyText = "Move the pieces of either side.", onMove }: MovesProps): JSX.Element {
  const { game, path, position, past, future } = useCurrent();
  useKeys();
  // A view is drawn again with each depth that the engine reports, and the moves need not be.
  const tree = useMemo(() => <MoveTree emptyText={emptyText} />, [emptyText]);
  const isAtStart = countOf(path) === 0;
  const isAtEnd = continuations(game, path).length === 0;
  return (
    <div class="card moves">
      {tree}
      <div class="tools">
        <IconButton icon="menu" label="Game menu" onClick={showGameMenu} />
        <IconButton icon="annotate" label="Edit this move" onClick={showAnnotator} />
        <IconButton icon="undo" label="Undo" disabled={past.length === 0} onClick={undo} />
        <IconButton icon="redo" class="roomy" label="Redo" disabled={future.length === 0} onClick={redo} />
        <MoveField position={position} onMove={onMove} />
        <IconButton icon="first" label="First position" disabled={isAtStart} onClick={STEPS.first} />
        <IconButton icon="previous" label="Previous move" disabled={isAtStart} onClick={STEPS.previous} />
        <IconButton icon="next" label="Next move" disabled={isAtEnd} onClick={STEPS.next} />
        <IconButton icon="last" label="Last position" disabled={isAtEnd} onClick={STEPS.last} />
        <IconButton icon="flip" label="Flip the board" onClick={flipBoard} />
      </div>
    </div>
  );
}
