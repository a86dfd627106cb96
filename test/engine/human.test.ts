import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../engine/bridge/core.ts";
import { plainTarget } from "../../engine/bridge/targets.ts";
import {
  GLANCE_FIELDS,
  GLANCED_MATE,
  MATE_GRADE,
  QUIESCENT_SCORE,
  REPLY,
  THREAT,
} from "../../engine/core/human/glance.ts";
import { MOVE_ROWS, MOVE_SUMMARY, SUMMARY_MOVE_ROWS } from "../../engine/core/human/move-facts.ts";
import {
  POSITION_ROWS,
  POSITION_SUMMARY,
  SUMMARY_POSITION_ROWS,
} from "../../engine/core/human/position-facts.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { replay } from "../../engine/formats/game.ts";
import { decodeNetwork } from "../../engine/formats/network.ts";
import { makeSan, parseSan } from "../../engine/formats/notation.ts";
import { endingOf, legalMoves } from "../../engine/formats/rules.ts";
import { decodeHumanModel, encodeHumanModel } from "../../engine/play/human/model-file.ts";
import { HumanPlayer } from "../../engine/play/human/player.ts";
import { Random } from "../../engine/play/random.ts";
import { RATING_RANGE, ratingOf, styleAt } from "../../engine/play/skill.ts";
import { DEFAULT_SETTINGS } from "../../engine/settings.ts";
import { checkedTarget, shippedTarget } from "../support/cores.ts";
import { CHESS960, flipColours, KIWIPETE, playOut, randomGames } from "../support/positions.ts";

const FILE = readFileSync("engine/default.human");
const MODEL = decodeHumanModel(FILE);
const NETWORK = decodeNetwork(readFileSync("engine/default.nnue"));
const CROWDED = "R6R/3Q4/1Q4Q1/4Q3/2Q4Q/Q4Q2/pp1Q4/kBNN1KB1 w - - 0 1";
const QUEENS = "1k6/pqqqqqqq/qq6/8/8/6QQ/QQQQQQQP/6K1 w - - 0 1";

function coreOn(target) {
  const core = new Core(target);
  core.useNetwork(NETWORK);
  return core;
}

const core = coreOn(shippedTarget);
const player = new HumanPlayer(core, MODEL);

function gameOf(san, fen = START_FEN) {
  const position = parseFen(fen);
  const moves = (san.match(/\S+/g) ?? []).map((text) => {
    const move = parseSan(position, text);
    position.makeMove(move);
    return move;
  });
  return { fen, moves };
}

const likelihoodsOf = (game, rating) =>
  Object.fromEntries(
    player
      .likelihoods({ game, rating })
      .map(({ move, likelihood }) => [makeSan(replay(game), move), likelihood]),
  );

describe("the inputs", () => {
  function listsOf(on, position) {
    on.board.load(position);
    const { rows, starts, moveCount } = on.human.facts(on.human.glance());
    return Array.from({ length: 1 + moveCount }, (_, list) => [
      ...rows.subarray(starts[list], starts[list + 1]),
    ]);
  }

  it("lie within their tables, and are the same on both targets", () => {
    const [checked, plain] = [coreOn(checkedTarget), coreOn(plainTarget)];
    const check = (position) => {
      const lists = listsOf(checked, position);
      expect(lists).toHaveLength(1 + legalMoves(position).length);
      const [own, ...moves] = lists;
      expect(Math.min(...lists.flat())).toBeGreaterThanOrEqual(0);
      expect(Math.max(...own)).toBeLessThan(POSITION_ROWS);
      expect(Math.max(...moves.flat())).toBeLessThan(MOVE_ROWS);
      expect(Math.max(...own.slice(0, POSITION_SUMMARY))).toBeLessThan(SUMMARY_POSITION_ROWS);
      expect(Math.max(...moves.flatMap((list) => list.slice(0, MOVE_SUMMARY)))).toBeLessThan(
        SUMMARY_MOVE_ROWS,
      );
      expect(listsOf(core, position)).toEqual(lists);
      expect(listsOf(plain, position)).toEqual(lists);
    };
    check(parseFen(CROWDED));
    fc.assert(
      fc.property(randomGames(), (game) => check(playOut(game))),
      { numRuns: 40 },
    );
  });

  it("describe Black's moves as they do White's", () => {
    const movesOf = (fen) =>
      listsOf(core, parseFen(fen))
        .slice(1)
        .map((list) => list.sort().join())
        .sort();
    const fen = "r1bq1rk1/pp2bppp/2n2n2/3p4/8/1PN1PN2/PB2BPPP/R2QK2R w - - 0 8";
    expect(movesOf(flipColours(fen))).toEqual(movesOf(fen));
  });

  it("see mates, stalemates, threats and refutations at a glance", () => {
    const glanceAt = (fen, san) => {
      const position = parseFen(fen);
      core.board.load(position);
      const move = parseSan(position, san);
      const fields = core.human.glance().subarray(GLANCE_FIELDS * core.board.legalMoves().indexOf(move));
      position.makeMove(move);
      const reply = fields[REPLY] && makeSan(position, fields[REPLY] & 0xffff);
      return { score: fields[QUIESCENT_SCORE], reply, threat: fields[THREAT] };
    };
    const BACK_RANKS = "r5k1/5ppp/8/8/8/8/5PPP/3R2K1 w - - 0 1";
    expect(glanceAt("7k/8/5K2/8/8/8/8/6Q1 w - - 0 1", "Qg7#").score).toBe(GLANCED_MATE);
    expect(glanceAt("7k/8/5K2/8/8/8/8/6Q1 w - - 0 1", "Qg6").score).toBe(0);
    expect(glanceAt("7k/8/5K2/8/8/8/8/6Q1 w - - 0 1", "Qg2").threat).toBe(MATE_GRADE);
    expect(glanceAt(BACK_RANKS, "Rd8+").reply).toBe("Rxd8");
    expect(glanceAt(BACK_RANKS, "Ra1")).toEqual({ score: -GLANCED_MATE, reply: "Rxa1#", threat: MATE_GRADE });
  });
});

describe("the likelihoods", () => {
  it.each([START_FEN, KIWIPETE, CHESS960, CROWDED, QUEENS])("cover every legal move of %s", (fen) => {
    for (const rating of [RATING_RANGE.min, 1500, RATING_RANGE.max]) {
      const moves = player.likelihoods({ game: gameOf("", fen), rating });
      expect(moves.map(({ move }) => move).sort()).toEqual(legalMoves(parseFen(fen)).sort());
      expect(moves.reduce((sum, { likelihood }) => sum + likelihood, 0)).toBeCloseTo(1, 9);
    }
  });

  it("are none when the game is over", () => {
    expect(likelihoodsOf(gameOf("f3 e5 g4 Qh4#"), 1500)).toEqual({});
  });

  it("open as people do", () => {
    const [weak, strong] = [800, 2000].map((rating) => likelihoodsOf(gameOf(""), rating));
    expect(Object.keys(weak).slice(0, 2)).toEqual(["e4", "d4"]);
    expect(weak.a3 + weak.a4 + weak.h3 + weak.h4).toBeLessThan(0.05);
    expect(strong.d4).toBeGreaterThan(weak.d4);
    expect(likelihoodsOf(gameOf("e4"), 2000).c5).toBeGreaterThan(2 * likelihoodsOf(gameOf("e4"), 800).c5);
  });

  it("recapture", () => {
    const { dxc6, bxc6 } = likelihoodsOf(gameOf("e4 e5 Nf3 Nc6 Bb5 a6 Bxc6"), 1600);
    expect(dxc6 + bxc6).toBeGreaterThan(0.98);
  });

  it("fall for the scholar's mate less often as the rating rises", () => {
    const game = gameOf("e4 e5 Bc4 Nc6 Qh5");
    const falls = [400, 1200, 2000, 2800].map((rating) => likelihoodsOf(game, rating).Nf6);
    expect(falls).toEqual([...falls].sort((a, b) => b - a));
    expect([falls[0] > 0.03, falls[3] < 0.001]).toEqual([true, true]);
  });

  it("do not depend on what was asked before", () => {
    const ask = () => [1000, 2600].map((rating) => likelihoodsOf(gameOf("", KIWIPETE), rating));
    const first = ask();
    player.play({ game: gameOf("O-O", KIWIPETE), rating: 2800 }, new Random(1));
    expect(ask()).toEqual(first);
  });
});

describe("the player", () => {
  it("draws its moves by their likelihoods", () => {
    const game = gameOf("e4");
    const [{ move, likelihood }] = player.likelihoods({ game, rating: 1500 });
    const random = new Random(1);
    const played = Array.from(
      { length: 200 },
      () => player.play({ game, rating: 1500 }, random).lines[0].moves[0],
    );
    expect(Math.abs(played.filter((one) => one === move).length / 200 - likelihood)).toBeLessThan(0.12);
  });

  it.each([400, 2800])("keeps to searchmoves, and shows other lines after its own, at %i", (rating) => {
    const searchmoves = ["a3", "h3", "Na3"].map((san) => gameOf(san).moves[0]);
    const { lines } = player.play(
      { game: gameOf(""), rating, limits: { searchmoves }, multiPv: 5 },
      new Random(1),
    );
    expect(lines.map(({ moves }) => moves[0]).sort()).toEqual(searchmoves.sort());
  });

  it.each([
    ["a queen", "8/8/8/3k4/8/8/8/Q3K3 w - - 0 1"],
    ["a rook", "8/8/8/3k4/8/8/8/R3K3 w - - 0 1"],
  ])("mates with %s at 1200", (_, fen) => {
    const game = gameOf("", fen);
    const random = new Random(1);
    while (!endingOf(replay(game)))
      game.moves.push(
        player.play({ game, rating: game.moves.length % 2 ? 2400 : 1200 }, random).lines[0].moves[0],
      );
    expect(endingOf(replay(game))).toBe("checkmate");
  });
});

it("spreads the skill levels over the ratings, and searches more the higher they are", () => {
  const ratings = Array.from({ length: 21 }, (_, skillLevel) =>
    ratingOf({ ...DEFAULT_SETTINGS, skillLevel }),
  );
  expect([ratings[0], ratings[19], ratings.pop()]).toEqual([RATING_RANGE.min, RATING_RANGE.max, undefined]);
  for (const rising of [ratings, ratings.map((rating) => styleAt(rating).nodes)])
    expect(rising).toEqual([...rising].sort((a, b) => a - b));
});

describe("the model's file", () => {
  const changed = (at, value) => Buffer.from(FILE).fill(value, at, at + 1);

  it("takes under 300 KB gzipped, as the bundles hold it", () => {
    expect(gzipSync(FILE.toString("base64")).length).toBeLessThan(290_000);
  });

  it("keeps each weight within a small step", () => {
    const [first] = decodeHumanModel(encodeHumanModel(MODEL));
    const worst = first.weights.reduce(
      (most, weight, at) => Math.max(most, Math.abs(weight - MODEL[0].weights[at])),
      0,
    );
    expect(worst).toBeLessThan(0.03);
  });

  it.each([
    ["not a human model", Buffer.alloc(0)],
    ["not a human model", readFileSync("engine/default.nnue")],
    ["cut short in its header", FILE.subarray(0, 20)],
    ["cut short: 1000 bytes", FILE.subarray(0, 1000)],
    ["too long", Buffer.concat([FILE, Buffer.alloc(1)])],
    ["has format 2; this Pincer reads format 1", changed(8, 2)],
    ["claims layers of", changed(17, 200)],
    ["checksum is wrong", changed(5000, FILE[5000] ^ 1)],
  ])("is refused with: %s", (message, bytes) => {
    expect(() => decodeHumanModel(bytes)).toThrow(message);
  });
});
