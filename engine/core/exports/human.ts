/** The human model's inputs, for the code above the core. engine/bridge/human-inputs.ts has the contracts. */
import { MAX_MOVES } from "../board/move.ts";
import { generateAll } from "../board/movegen.ts";
import { GLANCES, glanceAtMoves } from "../human/glance.ts";
import { memory } from "../human/memory.ts";
import { describeMove } from "../human/move-facts.ts";
import { describePosition, survey } from "../human/position-facts.ts";
import { clearLists, LIST_STARTS, ROWS } from "../human/rows.ts";
import { before } from "../human/view.ts";
import { type Ints, newInts, type Shorts } from "../platform/arrays.ts";
import type { Int } from "../platform/numbers.ts";
import { position } from "../search/context.ts";

const MOVES = newInts(MAX_MOVES);

export function glancesArray(): Shorts {
  return GLANCES;
}

export function factRowsArray(): Shorts {
  return ROWS;
}

export function factStartsArray(): Ints {
  return LIST_STARTS;
}

export function glance(): Int {
  return glanceAtMoves(position);
}

export function listFacts(rememberedPlies: Int): Int {
  const count = generateAll(position, MOVES, 0);
  memory.recall(position, rememberedPlies);
  survey.take(position, count);
  before.look(position);
  clearLists();
  describePosition(position);
  for (let index = 0; index < count; index++) describeMove(position, MOVES[index], index);
  return count;
}
