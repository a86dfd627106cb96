/** Searches every position of a game for its score and its best line. */
import type { ChessEngine, Score, SearchRequest } from "../library/types.ts";
import type { History } from "./history.ts";
import { dropBetween, JUDGEMENTS, judge } from "./judgement.ts";
import type { ReviewLimit, ReviewOptions } from "./types.ts";

export interface Evaluation {
  /** For the side to move. */
  readonly score: Score;
  /** In SAN. */
  readonly line: readonly string[];
}

/** Nodes and not time, so that a review is the same on any machine. */
const FIRST_LOOK_NODES = 25_000;
/** The second look may take as many nodes as the first, but for one position only this many. */
const MOST_SECOND_LOOK_NODES = 400_000;
/** A little under the least drop that is marked, since the first look errs both ways. */
const DOUBTFUL_DROP = 0.8 * JUDGEMENTS.inaccuracy.drop;
/** In centipawns. It stands for any larger lead, and for a tablebase win, whose number is no evaluation. */
const LARGEST_LEAD = 2000;
/** In plies. The rest of a line is searched too thinly to recommend, unless it mates. */
const LONGEST_LINE = 10;

const DRAWN: Score = { unit: "cp", value: 0 };
const MATED: Score = { unit: "mate", value: 0 };

/** One search at full strength, with no book and no level however the engine is set. */
export async function evaluate(engine: ChessEngine, request: SearchRequest): Promise<Evaluation> {
  const { lines, isUnsearched } = await engine.bestMove({ ...request, rating: "full" });
  request.signal?.throwIfAborted();
  if (isUnsearched) throw new Error("a search of the review failed");
  const [{ score, san }] = lines;
  if (score.unit === "mate") return { score, line: san };
  const value = Math.max(-LARGEST_LEAD, Math.min(LARGEST_LEAD, score.value));
  return { score: { unit: "cp", value }, line: san.slice(0, LONGEST_LINE) };
}

/** Of the last position, if the game has ended there. */
export function evaluationByRules({ moves, ending }: History, ply: number): Evaluation | undefined {
  if (ply < moves.length || !ending) return undefined;
  return { score: ending === "checkmate" ? MATED : DRAWN, line: [] };
}

/** One evaluation before each move, and one after the last. */
export async function analyseGame(
  engine: ChessEngine,
  history: History,
  { depth, nodes, movetime, signal, onProgress }: ReviewOptions,
): Promise<Evaluation[]> {
  const last = history.moves.length;
  const evaluations = new Array<Evaluation>(last + 1);
  const final = evaluationByRules(history, last);
  if (final) evaluations[last] = final;
  const plies = [...evaluations.keys()].filter((ply) => !evaluations[ply]);

  // From the end backwards: the transposition table then already knows what the played move led to.
  const look = async (wanted: number[], limit: ReviewLimit, from: number, to: number): Promise<void> => {
    for (const [index, ply] of wanted.toReversed().entries()) {
      evaluations[ply] = await evaluate(engine, { ...history.at(ply), ...limit, signal });
      onProgress?.(from + ((to - from) * (index + 1)) / wanted.length);
    }
  };

  await engine.newGame();
  if ((depth ?? nodes ?? movetime) !== undefined) {
    await look(plies, { depth, nodes, movetime }, 0, 1);
    return evaluations;
  }
  await look(plies, { nodes: FIRST_LOOK_NODES }, 0, 0.5);
  const isDoubtful = (ply: number): boolean => {
    if (ply < 0 || ply === last) return false;
    const [before, after] = [evaluations[ply].score, evaluations[ply + 1].score];
    return dropBetween(before, after) >= DOUBTFUL_DROP || judge(before, after) !== undefined;
  };
  const doubtful = plies.filter((ply) => isDoubtful(ply) || isDoubtful(ply - 1));
  const share = Math.ceil((FIRST_LOOK_NODES * plies.length) / doubtful.length);
  await look(doubtful, { nodes: Math.min(MOST_SECOND_LOOK_NODES, share) }, 0.5, 1);
  return evaluations;
}

/** Stands in for `analyseGame`, to keep its results or to recall them. */
export type Analyser = typeof analyseGame;
