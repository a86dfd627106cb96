/** The stored games as samples for the two rankers, through the same code that makes their inputs in play. */
import type { Core } from "../../../engine/bridge/core.ts";
import { TranspositionTable } from "../../../engine/bridge/transposition-table.ts";
import { InputError } from "../../../engine/errors.ts";
import { parseFen, START_FEN } from "../../../engine/formats/fen.ts";
import { calculate, secondFacts, TABLE_ENTRIES } from "../../../engine/play/human/second-look.ts";
import type { Random } from "../../../engine/play/random.ts";
import { Progress, withCommas } from "../../../src/node/progress.ts";
import { choiceAt, type StoredGame } from "../data/shards.ts";
import type { Samples } from "./fit.ts";
import type { Learner, Sample } from "./learner.ts";

/** So often the model is shown fewer than four of the last moves, since a user may give it a bare FEN. */
const FORGETFUL_SHARE = 0.04;
const PLY_BITS = 10;
const START = parseFen(START_FEN);

/** Every position of the games from `firstPly` on. It puts each on the core's board when asked for it. */
export class FirstSamples implements Samples {
  /** A game's number, and below it the ply. */
  private readonly places: number[] = [];

  constructor(
    readonly core: Core,
    private readonly games: readonly StoredGame[],
    firstPly: number,
    /** Given for training, where some histories are cut short. */
    private readonly random?: Random,
  ) {
    for (const [game, { moves }] of games.entries()) {
      for (let ply = firstPly; ply < Math.min(moves.length, 2 ** PLY_BITS); ply++)
        this.places.push(game * 2 ** PLY_BITS + ply);
    }
    if (this.places.length === 0) throw new InputError("the data has too few games");
  }

  get length(): number {
    return this.places.length;
  }

  at(index: number): Sample & { glances: Int16Array } {
    const { board, human } = this.core;
    const game = this.games[Math.floor(this.places[index] / 2 ** PLY_BITS)];
    const ply = this.places[index] % 2 ** PLY_BITS;
    board.load(START);
    for (let earlier = 0; earlier < ply; earlier++) board.makeMove(game.moves[earlier]);
    const { rating, played, glances } = choiceAt(game, ply);
    const isForgetful = this.random && this.random.fraction() < FORGETFUL_SHARE;
    const facts = human.facts(glances, isForgetful ? Math.max(0, this.random.below(6) - 2) : undefined);
    return { facts, rating, played, glances };
  }
}

/** Searches `count` of the positions, evenly spaced, as the first ranker's likelihoods direct. */
export function secondSamples(positions: FirstSamples, first: Learner, count: number): Sample[] {
  const { core } = positions;
  const progress = new Progress(true);
  const samples: Sample[] = [];
  core.transpositions = TranspositionTable.withEntries(TABLE_ENTRIES);
  for (let index = 0; index < positions.length; index += Math.max(1, positions.length / count)) {
    progress.show(`${withCommas(samples.length)} positions searched`);
    const sample = positions.at(Math.floor(index));
    const likelihoods = Array.from(first.predict(sample));
    const calculation = calculate(core, core.board.legalMoves(), likelihoods);
    if (calculation.size === 0) continue;
    const facts = secondFacts({ ...sample, likelihoods }, calculation);
    samples.push({
      facts,
      rating: sample.rating,
      played: sample.played,
      prior: Float32Array.from(likelihoods, Math.log),
    });
  }
  progress.clear();
  return samples;
}
