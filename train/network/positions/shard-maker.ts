import { compiledTarget } from "../../../engine/bridge/targets.ts";
import { WHITE } from "../../../engine/core/board/types.ts";
import type { Game } from "../../../engine/formats/game.ts";
import type { Network } from "../../../engine/formats/network-shape.ts";
import { Random } from "../../../engine/play/random.ts";
import { variedStart } from "../../../engine/play/varied-start.ts";
import { Adjudicator } from "../data/adjudicator.ts";
import { shardPath, writeSealedShard } from "../data/shards.ts";
import { Searcher } from "../searcher.ts";
import { PositionSampler } from "./sampler.ts";

export interface ShardSettings {
  readonly core: Uint8Array<ArrayBuffer>;
  readonly network: Network;
  readonly folder: string;
  /** With none, games start from the initial position after more random moves. */
  readonly openings: readonly Game[];
  readonly gamesPerShard: number;
  readonly depth: number;
  /** One in so many evaluated positions is considered. */
  readonly spacing: number;
  readonly seed: number;
}

const PLAYED_OUT_ONE_IN = 8;
/** So shallow a search finds no plan, and the positions of a game that makes no progress are all alike. */
const MOST_IDLE_PLIES = 24;
/** Small enough to stay in the processor's cache. */
const HASH_ENTRIES = 4096;

/** Plays the games of one shard at a time. A shard depends on nothing but the settings and its number. */
export class ShardMaker {
  private readonly searcher: Searcher;

  constructor(private readonly settings: ShardSettings) {
    this.searcher = new Searcher(compiledTarget(settings.core), settings.network, HASH_ENTRIES);
  }

  /** Returns the number of positions written. */
  make(shardNumber: number): number {
    const { folder, gamesPerShard: games } = this.settings;
    this.searcher.forget();
    const records: Uint8Array[] = [];
    for (let game = 0; game < games; game++)
      for (const record of this.playGame(shardNumber * games + game)) records.push(record);
    writeSealedShard(shardPath(folder, shardNumber), Buffer.concat(records), { games, labeller: "" });
    return records.length;
  }

  private playGame(gameNumber: number): Uint8Array[] {
    const { searcher } = this;
    const { board } = searcher;
    const { openings, depth, spacing, seed } = this.settings;
    const random = new Random(seed, gameNumber);
    board.load(variedStart(openings, random));
    const adjudicator = new Adjudicator(random.below(PLAYED_OUT_ONE_IN) === 0);
    const sampler = new PositionSampler(board, random, spacing, gameNumber);
    const forWhite = (score: number): number => (board.sideToMove === WHITE ? score : -score);
    sampler.rootScore = forWhite(searcher.evaluate());
    searcher.sampleWith((evaluation) => sampler.consider(evaluation));

    while (adjudicator.resultOf(board.ending, board.sideToMove) === undefined) {
      const { move, score } = searcher.findGoodMove(depth, forWhite(sampler.rootScore));
      adjudicator.noteScore(score, board.sideToMove);
      sampler.rootScore = forWhite(score);
      board.makeMove(move);
      if (board.halfmoveClock >= MOST_IDLE_PLIES || board.hasRepeated) break;
    }
    return sampler.records;
  }
}
