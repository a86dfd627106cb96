import { InputError, messageOf, quote } from "../../../engine/errors.ts";
import { LARGEST_SCORE } from "../data/record.ts";
import { describePlayer, type MoveLimit } from "../datagen/player.ts";
import { uciPlayers } from "../datagen/uci-player.ts";
import type { Labeller } from "./labeller.ts";

/** Any UCI engine as a labeller: a position's score is that of a search. */
export async function startUciLabeller(program: string, limit: MoveLimit): Promise<Labeller> {
  const player = await uciPlayers(program, 1)();

  async function scoreOf(fen: string): Promise<number> {
    try {
      const { score } = await player.search({ fen, moves: [] }, limit);
      return Math.max(-LARGEST_SCORE, Math.min(score, LARGEST_SCORE));
    } catch (error) {
      throw new InputError(`${quote(program)} could not score ${fen}: ${messageOf(error)}`);
    }
  }

  return {
    name: describePlayer(player, limit),
    async label(fens, count) {
      const lines = Buffer.from(fens).toString("latin1").split("\n");
      const scores = new Int16Array(count);
      for (let index = 0; index < count; index++) scores[index] = await scoreOf(lines[index]);
      return scores;
    },
    close: () => player.close(),
  };
}
