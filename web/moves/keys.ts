/** Stepping through the game, by buttons and by keys. */
import { useLayoutEffect } from "preact/hooks";
import { current, flipBoard, goTo, redo, undo } from "../game/current.ts";
import { continuations, endOf, isSamePath, previous, START } from "../game/tree.ts";
import { isDialogOpen } from "../parts/overlays.tsx";
import { showAnnotator } from "./annotator.tsx";

export const STEPS = {
  first: (): void => goTo(START),
  previous: (): void => goTo(previous(current.value.path)),
  next(): void {
    const { game, path } = current.value;
    goTo(continuations(game, path)[0] ?? path);
  },
  last: (): void => goTo(endOf(current.value.game, current.value.path)),
};

/** To another of the moves that the game has in place of the last one. */
function stepAside(by: number): void {
  const { game, path } = current.value;
  const choices = continuations(game, previous(path));
  const index = choices.findIndex((choice) => isSamePath(choice, path));
  if (index >= 0) goTo(choices[(index + by + choices.length) % choices.length]);
}

const KEYS: Readonly<Record<string, () => void>> = {
  arrowleft: STEPS.previous,
  arrowright: STEPS.next,
  arrowup: STEPS.first,
  home: STEPS.first,
  arrowdown: STEPS.last,
  end: STEPS.last,
  "shift arrowup": () => stepAside(-1),
  "shift arrowdown": () => stepAside(1),
  f: flipBoard,
  c: showAnnotator,
  m: () => document.querySelector<HTMLElement>("input[name=move]")?.focus(),
  "control z": undo,
  "control shift z": redo,
  "control y": redo,
};

/** A field keeps the keys that it has a use for. An empty move field has none for the arrows, and a menu none for ← and →. */
function isForField({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (target instanceof HTMLSelectElement) return key !== "ArrowLeft" && key !== "ArrowRight";
  if (!(target instanceof HTMLInputElement)) return false;
  return target.name !== "move" || target.value !== "" || (key.length === 1 && !ctrlKey && !metaKey);
}

function onKey(event: KeyboardEvent): void {
  const { ctrlKey, metaKey, shiftKey, altKey, key = "" } = event;
  const chord = [(ctrlKey || metaKey) && "control", shiftKey && "shift", key.toLowerCase()];
  const action = KEYS[chord.filter(Boolean).join(" ")];
  if (!action || altKey || isDialogOpen() || isForField(event)) return;
  event.preventDefault();
  action();
}

export function useKeys(): void {
  useLayoutEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
