import { compiledTarget } from "../../engine/bridge/targets.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { BLACK, type Color, WHITE } from "../../engine/core/board/types.ts";
import { makeFen } from "../../engine/formats/fen.ts";
import { type Game, replay } from "../../engine/formats/game.ts";
import type { Network } from "../../engine/formats/network-shape.ts";
import type { PgnResult } from "../../engine/formats/pgn/game.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { Random } from "../../engine/play/random.ts";
import { variedStart } from "../../engine/play/varied-start.ts";
import { type Changes, deal, type Factor } from "./factors.ts";
import { type Choice, type Limit, Player } from "./player.ts";

export interface Entrant {
  readonly network: Network;
  readonly limit: Limit;
  /** If its own effect is to be measured. */
  readonly name?: string;
}

export interface MatchSettings {
  /** The tuning build's. */
  readonly core: Uint8Array<ArrayBuffer>;
  readonly entrants: readonly [Entrant, Entrant];
  readonly factors: readonly Factor[];
  readonly common: Changes;
  /** One for each pair of games. A pair that has none starts with random moves. */
  readonly openings: readonly Game[];
  readonly seed: number;
}

export interface PlayedGame {
  readonly fen: string;
  /** By colour, the factors that the side was dealt. */
  readonly names: readonly (readonly string[])[];
  readonly choices: readonly Choice[];
  readonly result: PgnResult;
}

export interface PlayedPair {
  readonly pair: number;
  readonly games: readonly PlayedGame[];
}

/** A game is called once both sides' scores have stayed beyond, or within, a margin. In the search's units. */
const WON = { score: 300, plies: 4 };
const DRAWN = { score: 5, plies: 10, fromPly: 40 };
const LONGEST_GAME = 400;

/** Only nodes are counted, so the games repeat, whatever the machine's load. */
export class ScreeningMatch {
  private readonly players: readonly Player[];

  constructor(private readonly settings: MatchSettings) {
    const target = compiledTarget(settings.core);
    this.players = settings.entrants.map(({ network, limit }) => new Player(target, network, limit));
  }

  /** One start with both colours. */
  playPair(pair: number): PlayedPair {
    const { entrants, factors, common, openings, seed } = this.settings;
    const hands = deal(factors, common, new Random(~seed, pair));
    const names = hands.map((hand, index) => [entrants[index].name ?? [], hand.names].flat());
    const games = [WHITE, BLACK].map((firstEntrant) => {
      const position = openings[pair] ? replay(openings[pair]) : variedStart([], new Random(seed, pair));
      for (const [index, player] of this.players.entries()) player.newGame(hands[index].changes);
      return {
        fen: makeFen(position),
        names: [names[firstEntrant], names[firstEntrant ^ 1]],
        ...this.playOut(position, firstEntrant),
      };
    });
    return { pair, games };
  }

  private playOut(position: Position, firstEntrant: Color): Pick<PlayedGame, "choices" | "result"> {
    const choices: Choice[] = [];
    const whiteScores: number[] = [];
    for (;;) {
      const result = resultOf(position, whiteScores);
      if (result) return { choices, result };
      const choice = this.players[position.sideToMove ^ firstEntrant].search(position);
      choices.push(choice);
      whiteScores.push(position.sideToMove === WHITE ? choice.score : -choice.score);
      position.makeMove(choice.move);
    }
  }
}

function resultOf(position: Position, whiteScores: readonly number[]): PgnResult | undefined {
  const ending = endingOf(position);
  if (ending === "checkmate") return position.sideToMove === WHITE ? "0-1" : "1-0";
  if (ending || whiteScores.length >= LONGEST_GAME) return "1/2-1/2";
  const lasts = (plies: number, holds: (score: number) => boolean): boolean =>
    whiteScores.length >= plies && whiteScores.slice(-plies).every(holds);
  if (lasts(WON.plies, (score) => score >= WON.score)) return "1-0";
  if (lasts(WON.plies, (score) => score <= -WON.score)) return "0-1";
  const isLevel = lasts(DRAWN.plies, (score) => Math.abs(score) <= DRAWN.score);
  return isLevel && whiteScores.length >= DRAWN.fromPly ? "1/2-1/2" : undefined;
}
