import type { Core } from "../bridge/core.ts";
import { TranspositionTable } from "../bridge/transposition-table.ts";
import { ALGORITHMS } from "../drivers/algorithms.ts";
import { deepen, plainTask } from "../drivers/deepening.ts";
import { parseFen } from "../formats/fen.ts";

/** Between them: castling, en passant, promotions, mates, stalemates, repetitions and the fifty-move rule. */
const RARE_CASES = [
  "r3k2r/1P3ppp/8/3pP3/8/8/p4PPP/R3K2R w KQkq d6 0 1",
  "7k/8/5K2/8/8/8/1p6/2R3N1 b - - 96 80",
  "8/8/4k3/8/2n5/8/3BKN2/8 w - - 0 1",
  "6k1/5ppp/8/8/2q5/8/5PPP/3RR1K1 w - - 0 1",
  "r1bq1rk1/pp2bppp/2n1pn2/2pp4/2PP4/1PN1PN2/PB2BPPP/R2QK2R b KQ - 0 8",
];

/** The first round shows the compiler every branch; in the second it compiles. */
const NODES_PER_ROUND = [1500, 30_000];

/** Runs the search until it is compiled, so that the first move of a fast game is not played by the interpreter. */
export function warmUp(core: Core): void {
  const { transpositions } = core;
  core.transpositions = TranspositionTable.withEntries(2 ** 14);
  for (const nodes of NODES_PER_ROUND) {
    for (const fen of RARE_CASES) {
      for (const algorithm of [ALGORITHMS.MTDf, ALGORITHMS.NegaScout]) {
        deepen(core, plainTask(parseFen(fen), { nodes }, algorithm));
      }
    }
  }
  core.transpositions = transpositions;
  core.forget();
}
