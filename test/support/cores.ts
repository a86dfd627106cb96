import { readFileSync } from "node:fs";
import { Core } from "../../engine/bridge/core.ts";
import { compiledTarget, plainTarget } from "../../engine/bridge/targets.ts";
import { parseFen } from "../../engine/formats/fen.ts";

export const shippedTarget = compiledTarget(readFileSync("dist/kernels/core.wasm"));
export const checkedTarget = compiledTarget(readFileSync("dist/kernels/core-checked.wasm"));

/** For `describe.each`. The plain target has one core per test file: a new one takes over from the last. */
export const TARGETS = [
  ["WebAssembly", shippedTarget],
  ["WebAssembly with bounds checks", checkedTarget],
  ["plain TypeScript", plainTarget],
];

const spare = new Core(checkedTarget);

/** The core's board, holding a position or a FEN until the next call. */
export function onBoard(position, core = spare) {
  core.board.load(typeof position === "string" ? parseFen(position) : position);
  return core.board;
}
