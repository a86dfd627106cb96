import { InputError } from "../engine/errors.ts";
import { makeFen, parseFen } from "../engine/formats/fen.ts";
import type { Game } from "../engine/formats/game.ts";
import { parseSan } from "../engine/formats/notation.ts";
import { endingOf } from "../engine/formats/rules.ts";

/** Five successive positions from each of the first four games of Kasparov against Deep Blue, 1997. */
const SEQUENCES = [
  ["r4rk1/ppbn1pp1/2p1pn1p/q2p3b/8/PP1PPNPP/1BPN1PB1/R3QRK1 w - - 1 13", "Nh4 g5 Nhf3 e5"],
  ["r3rbk1/2qb1ppn/p2p3p/1ppPp3/PP2P3/2P1B1NP/2B1QPP1/R3R1K1 w - - 1 23", "Rec1 c4 Ra3 Rec8"],
  ["rr1b3k/5ppb/3p3p/p1pNnP2/B1P1PB2/3P4/R6P/5RK1 w - - 0 33", "Bb5 Ra7 Kg2 g5"],
  ["5r2/p5R1/2p5/2kpP3/7P/PR6/2r5/K7 w - - 3 43", "Rxa7 Rf1+ Rb1 Rff2"],
];

export function defaultPositions(): string[] {
  return SEQUENCES.flatMap(([fen, moves]) => {
    const position = parseFen(fen);
    const later = moves.split(" ").map((san) => {
      position.makeMove(parseSan(position, san));
      return makeFen(position);
    });
    return [fen, ...later];
  });
}

const RUN_LENGTH = 5;
const OPENING_PLIES = 16;

/** Memory stays bounded, as a larger file is thinned to every second run, then every fourth, and so on. */
const MOST_KEPT = 20_000 * RUN_LENGTH;

/** Runs of successive positions, spread evenly over the games. An EPD file's lines count as successive. */
export function pickPositions(games: Iterable<Game>, count: number, mostKept = MOST_KEPT): string[] {
  const all = thinnedPositions(games, Math.max(mostKept, 2 * RUN_LENGTH * count));
  if (all.length === 0) throw new InputError("every position in the file ends the game");
  if (all.length <= count) return all;
  const runs = Math.ceil(count / RUN_LENGTH);
  return Array.from({ length: count }, (_, index) => {
    const skipped = Math.floor(((all.length - count) * (Math.floor(index / RUN_LENGTH) + 0.5)) / runs);
    return all[index + skipped];
  });
}

function thinnedPositions(games: Iterable<Game>, most: number): string[] {
  const isKept = (index: number, stride: number): boolean => Math.floor(index / RUN_LENGTH) % stride === 0;
  let kept: string[] = [];
  let stride = 1;
  let seen = 0;
  for (const game of games) {
    for (const fen of positionsOf(game)) {
      if (isKept(seen++, stride)) kept.push(fen);
      if (kept.length < most) continue;
      kept = kept.filter((_, index) => isKept(index, 2));
      stride *= 2;
    }
  }
  return kept;
}

/** Leaves out the opening, which games share, unless that is all there is. */
function positionsOf({ fen, moves }: Game): string[] {
  const position = parseFen(fen);
  const fens: string[] = [];
  for (let ply = 0; ply <= moves.length; ply++) {
    if (ply >= Math.min(OPENING_PLIES, moves.length) && !endingOf(position)) fens.push(makeFen(position));
    if (ply < moves.length) position.makeMove(moves[ply]);
  }
  return fens;
}
