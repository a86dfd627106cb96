import { Core } from "../../engine/bridge/core.ts";
import { plainTarget } from "../../engine/bridge/targets.ts";
import { TranspositionTable } from "../../engine/bridge/transposition-table.ts";
import { encodeMove, NO_MOVE, QUIET } from "../../engine/core/board/move.ts";
import { EXACT, NO_DRAFT } from "../../engine/core/entry.ts";
import { PARAMETERS } from "../../engine/core/parameters.ts";
import { NO_SCORE } from "../../engine/core/score.ts";
import { position, search } from "../../engine/core/search/context.ts";
import { memoryTest } from "../../engine/core/search/exact/memory-test.ts";
import { searchNode } from "../../engine/core/search/node.ts";
import { CUT_NODE, STACK } from "../../engine/core/search/stack.ts";
import { storeEntry } from "../../engine/core/search/transposition.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { FIXED_PARAMETERS } from "./fixed-parameters.ts";

const DEFAULTS = { ...PARAMETERS, ...FIXED_PARAMETERS };

/** The plain core, set up to search the position as a node just below the root. It notes every look-up and every stored bound. */
export function nodeAt(fen, { parameters = {}, selective = true, tablebases, network } = {}) {
  const core = new Core(plainTarget);
  const table = TranspositionTable.withEntries(2 ** 14);
  const stores = [];
  const visits = [];
  core.tune({ ...DEFAULTS, ...parameters });
  core.useNetwork(network);
  core.forget();
  core.board.load(parseFen(fen));
  // No null move is tried where no move has been made.
  position.state.move = encodeMove(0, 1, QUIET);
  const start = position.ply;
  const path = () => {
    const line = [];
    for (let state = position.state; state.ply > start; state = state.previous)
      line.unshift(state.move === NO_MOVE ? "null" : makeUci(state.move));
    return line.join(" ");
  };
  core.transpositions = {
    probe(...args) {
      visits.push({ path: path(), doubleExtensions: STACK[position.ply - start + 1].doubleExtensions });
      return table.probe(...args);
    },
    store(lowKey, highKey, draft, kind, score, hints) {
      if (draft !== NO_DRAFT)
        stores.push({ path: path(), draft, kind: kind & EXACT, score, move: makeUci(hints & 0xffff) });
      table.store(lowKey, highKey, draft, kind, score, hints);
    },
  };
  core.beginSearch({ poll: () => 1e6 }, 1e6, tablebases);
  core.setRules({ selective, scouts: true, usesStoredBounds: true });
  core.beginDepth(20);
  search.rootPly = start - 1;
  const node = STACK[1];
  Object.assign(node, {
    doubleExtensions: 0,
    wasPvNode: false,
    isRoughEval: false,
    rawEval: NO_SCORE,
    lowerDraft: NO_DRAFT,
    upperDraft: NO_DRAFT,
  });
  Object.assign(node.parent, { wasPvNode: false, reduction: 0, moveNumber: 1 });
  const run = selective ? searchNode : memoryTest;
  return {
    core,
    node,
    stores,
    visits,
    evaluation: core.evaluate(),
    /** Puts a bound into the transposition table, as an earlier pass would have. */
    seed(draft, kind, score, move = NO_MOVE) {
      storeEntry(node, draft, kind, score, move);
      stores.length = 0;
    },
    search: (alpha, beta, depth, type = CUT_NODE) => run(node, alpha, beta, depth, type) | 0,
    test: (bound, depth, type = CUT_NODE) => run(node, bound - 1, bound, depth, type) | 0,
    children: () => [
      ...new Set(visits.map((visit) => visit.path).filter((line) => line && !line.includes(" "))),
    ],
    draftsOf: (line) => stores.filter((store) => store.path === line).map((store) => store.draft),
  };
}
