import { parseUci } from "../../engine/formats/notation.ts";
import { nodeAt } from "./node-bench.ts";
import { positionAfter } from "./positions.ts";

export const QUIET = "6k1/5ppp/1n6/8/8/1N6/5PPP/6K1 w - - 0 1";
export const BACK_RANK = "6k1/5ppp/8/8/8/8/5PPP/R5K1 w - - 0 1";
export const HANGING_QUEEN = "6k1/5ppp/8/q7/8/1N6/5PPP/6K1 w - - 0 1";
export const HANGING_KNIGHT = "6k1/5ppp/8/n7/8/1N6/5PPP/6K1 w - - 0 1";

const OFF = {
  reverseFutility: { reverseFutilityMaxDepth: 0 },
  razoring: { razoringMaxDepth: 0 },
  nullMove: { nullMoveMinDepth: 100 },
  probCut: { probCutMinDepth: 100 },
  lateMoves: { lateMoveMaxDepth: 0 },
  futility: { futilityMaxDepth: -1 },
  history: { historyPruningMaxDepth: 0 },
  exchange: { exchangeMaxDepth: 0 },
  singular: { singularMinDepth: 100 },
  reductions: { reductionMinDepth: 100 },
  iterativeReduction: { iterativeReductionMinDepth: 100 },
};

/** A node with every rule switched off but the named ones. */
export function only(rules, fen, options = {}) {
  const others = Object.entries(OFF).filter(([name]) => !rules.split(" ").includes(name));
  return nodeAt(fen, {
    ...options,
    parameters: Object.assign({}, ...others.map(([, off]) => off), options.parameters),
  });
}

export const moveIn = (fen, text) => parseUci(positionAfter(fen), text);
