/** Finds the value and the best line of every position of a game. */
import { NO_MOVE } from "../../engine/core/board/move.ts";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { makeUci } from "../../engine/formats/notation.ts";
import { type PgnGame, play, startFenOf } from "../../engine/formats/pgn/game.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import type { ChessEngine, Line, Score } from "../library/types.ts";
import { dropBetween, JUDGEMENTS } from "./judgement.ts";
import type { ReviewOptions } from "./types.ts";

export type Appraisal = Pick<Line, "score" | "moves">;

/** Nodes and not time, so that a review is the same on any machine. */
const FIRST_LOOK_NODES = 25_000;
/** The second look may take as many nodes as the first, but for one position only this many. */
const MOST_SECOND_LOOK_NODES = 400_000;
/** A little under the least drop that is marked, since the first look errs both ways. */
const DOUBTFUL_DROP = 0.8 * JUDGEMENTS.inaccuracy.drop;

const DRAWN: Score = { unit: "cp", value: 0 };
const MATED: Score = { unit: "mate", value: 0 };

interface History {
  readonly fen: string;
  readonly moves: readonly string[];
}

/** Each position with the moves that led to it, for the sake of repetitions; and the last one's value by the rules. */
function positionsOf(game: PgnGame): { histories: History[]; finalScore?: Score } {
  const position = parseFen(startFenOf(game));
  const histories: History[] = [{ fen: makeFen(position), moves: [] }];
  for (const { move } of game.moves) {
    const { fen, moves } = histories[histories.length - 1];
    play(position, move);
    histories.push(
      move === NO_MOVE
        ? { fen: makeFen(position), moves: [] }
        : { fen, moves: [...moves, makeUci(move, true)] },
    );
  }
  const ending = endingOf(position);
  return { histories, finalScore: ending && (ending === "checkmate" ? MATED : DRAWN) };
}

/** One appraisal before each move and one after the last, for the side to move. */
export async function appraise(
  engine: ChessEngine,
  game: PgnGame,
  options: ReviewOptions,
): Promise<Appraisal[]> {
  const { signal, onProgress, ...limits } = options;
  const hasLimit = Object.values(limits).some((limit) => limit !== undefined);
  const { histories, finalScore } = positionsOf(game);
  const appraisals = new Array<Appraisal>(histories.length);
  if (finalScore) appraisals[histories.length - 1] = { score: finalScore, moves: [] };
  const plies = [...histories.keys()].filter((ply) => !appraisals[ply]);

  // From the end backwards: the table then already knows what the played move led to.
  const look = async (
    wanted: number[],
    limit: typeof limits,
    [from, to]: [number, number],
  ): Promise<void> => {
    for (const [index, ply] of wanted.toReversed().entries()) {
      const { lines } = await engine.bestMove({ ...histories[ply], ...limit, signal });
      signal?.throwIfAborted();
      appraisals[ply] = lines[0];
      onProgress?.(from + ((to - from) * (index + 1)) / wanted.length);
    }
  };

  await engine.newGame();
  if (hasLimit) {
    await look(plies, limits, [0, 1]);
    return appraisals;
  }
  await look(plies, { nodes: FIRST_LOOK_NODES }, [0, 0.5]);
  const isDoubtful = (ply: number): boolean =>
    ply in game.moves && dropBetween(appraisals[ply].score, appraisals[ply + 1].score) >= DOUBTFUL_DROP;
  const doubtful = plies.filter((ply) => isDoubtful(ply) || isDoubtful(ply - 1));
  const nodes = Math.min(
    MOST_SECOND_LOOK_NODES,
    Math.ceil((FIRST_LOOK_NODES * plies.length) / doubtful.length),
  );
  await look(doubtful, { nodes }, [0.5, 1]);
  return appraisals;
}
