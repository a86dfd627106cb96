import { compiledTarget } from "../../engine/bridge/targets.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { BLACK, type Color, WHITE } from "../../engine/core/board/types.ts";
import { type Game, replay } from "../../engine/formats/game.ts";
import type { Network } from "../../engine/formats/network-shape.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { Random } from "../../engine/play/random.ts";
import { variedStart } from "../../engine/play/varied-start.ts";
import { Adjudicator } from "../../train/network/data/adjudicator.ts";
import { opposite, type Result } from "../../train/network/data/record.ts";
import { Searcher } from "../../train/network/searcher.ts";

export interface Entrant {
  readonly network: Network;
  readonly nodes: number;
}

export interface MatchSettings {
  readonly core: Uint8Array<ArrayBuffer>;
  readonly entrants: readonly [Entrant, Entrant];
  /** One for each pair of games. A pair that has none starts with random moves. */
  readonly openings: readonly Game[];
  readonly seed: number;
}

const WINNING_SCORE = 500;
const HASH_ENTRIES = 2 ** 16;

/** Two networks in the same search, at a fixed number of nodes. The games repeat, whatever the machine's load. */
export class ScreeningMatch {
  private readonly searchers: readonly Searcher[];

  constructor(private readonly settings: MatchSettings) {
    const target = compiledTarget(settings.core);
    this.searchers = settings.entrants.map(({ network }) => new Searcher(target, network, HASH_ENTRIES));
  }

  /** Plays one start with both colours, and returns the first entrant's half points: 0 to 4. */
  playPair(pair: number): number {
    const { openings, seed } = this.settings;
    const start = (): Position =>
      openings[pair] ? replay(openings[pair]) : variedStart([], new Random(seed, pair));
    return this.playGame(start(), WHITE) + opposite(this.playGame(start(), BLACK));
  }

  /** Returns White's result. */
  private playGame(position: Position, firstEntrant: Color): Result {
    const adjudicator = new Adjudicator(WINNING_SCORE);
    for (const searcher of this.searchers) searcher.forget();
    for (;;) {
      const result = adjudicator.resultOf(endingOf(position), position.sideToMove);
      if (result !== undefined) return result;
      const entrant = position.sideToMove ^ firstEntrant;
      const { move, score } = this.searchers[entrant].searchNodes(
        position,
        this.settings.entrants[entrant].nodes,
      );
      adjudicator.noteScore(score, position.sideToMove);
      position.makeMove(move);
    }
  }
}
