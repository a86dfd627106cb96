/** The tablebases inside the tree. A win is only a lower bound, since there may be a mate to find, and a loss an upper one. */
import { NO_MOVE } from "../board/move.ts";
import { EXACT } from "../entry.ts";
import { host } from "../platform/host.ts";
import { type Int, max, min } from "../platform/numbers.ts";
import { DRAW, NO_SCORE } from "../score.ts";
import { position, search } from "./context.ts";
import type { StackEntry } from "./stack.ts";
import { boundKind, storeEntry } from "./transposition.ts";

/** The score that settles the node, or NO_SCORE. The tables hold only while the fifty-move count stands at zero. */
export function tablebaseCutoff(node: StackEntry, alpha: Int, beta: Int, depth: Int): Int {
  const isCovered = position.pieceCount <= search.tablebasePieces && position.halfmoveClock === 0;
  const known = isCovered ? host.probeTablebase(node.ply) : NO_SCORE;
  node.tablebaseScore = known;
  if (known === NO_SCORE || (known > 0 && known < beta) || (known < 0 && known > alpha)) return NO_SCORE;
  storeEntry(node, depth, known === DRAW ? EXACT : boundKind(known, alpha, beta), known, NO_MOVE);
  return known;
}

export function withinTablebaseBound(node: StackEntry, score: Int): Int {
  const known = node.tablebaseScore;
  if (known === NO_SCORE) return score;
  return known > 0 ? max(score, known) : min(score, known);
}
