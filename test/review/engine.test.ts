/** Reviews and puzzles with the real engine. */
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { findPuzzles, puzzlesToPgn, sortPuzzles } from "../../src/review/index.ts";
import { Game, parsePgn, START_FEN, toSan } from "../../src/rules/index.ts";
import { requireBuilt } from "../src/library-entries.ts";
import { runNode } from "../support/dialogue.ts";
import { BUNDLE, hasSharedData, sharedData } from "../support/paths.ts";
import { checkClaim } from "./claims.ts";
import { gameFrom, reviewWith } from "./support.ts";

async function newEngine(setup) {
  const engine = await requireBuilt("index.js").createEngine(setup);
  onTestFinished(() => engine.close());
  return engine;
}

const errorsIn = ({ moves }) => moves.filter(({ reason }) => reason).map(({ san }) => san);
const LOST_ENDING = gameFrom("8/8/8/8/2K5/8/kr6/4Q3 w - - 0 60", "Qe4 Rb3 Qc2+");
const DRAWN_ENDING = gameFrom("6Q1/8/8/8/6K1/8/p7/1k6 w - - 0 60", "Qe6 Ka1 Kg3 Kb1 Qc8");

describe("a review", () => {
  it("marks a missed mate", async () => {
    const [{ moves, white }] = await reviewWith(
      await newEngine(),
      gameFrom("6k1/5ppp/8/8/8/8/Q4PPP/RR4K1 w - - 0 1", "Qxf7+ Kxf7"),
    );
    expect([moves[0].judgement !== undefined, moves[0].betterLine]).toEqual([
      true,
      [expect.stringMatching(/8#$/)],
    ]);
    expect(white.accuracy).toBe(moves[0].accuracy);
  });

  it("finds no mistake in the best defence of a lost ending, or in a drawn one", async () => {
    const [lost, drawn] = await reviewWith(await newEngine(), LOST_ENDING + DRAWN_ENDING);
    expect([errorsIn(lost).includes("Rb3"), errorsIn(drawn)]).toEqual([false, []]);
  });

  it.skipIf(!hasSharedData)("takes tablebases, and writes their wins as evaluations", () => {
    const { stdout } = runNode(
      [BUNDLE, "review", "-", "--syzygy", sharedData("syzygy"), "--depth", "1"],
      LOST_ENDING + DRAWN_ENDING,
    );
    expect(stdout.match(/(?<=\[%eval )[^\]]+/g).join(" ")).toBe("20.0 20.0 20.0 0.0 0.0 0.0 0.0 0.0");
  });

  it.skipIf(!hasSharedData)("uses no book and no level, however the engine is set", async () => {
    const trap = gameFrom(START_FEN, "d4 d5 c4 e5 dxe5 d4 e3 Bb4+ Bd2 dxe3 Bxb4");
    const book = readFileSync(sharedData("polyglot/lasker-trap.bin"));
    const weakened = await newEngine({
      book,
      options: { UCI_LimitStrength: true, UCI_Elo: 800, "Skill Level": 0 },
    });
    const [entry] = await reviewWith(weakened, trap, { depth: 9 });
    expect(errorsIn(entry)).toContain("Bxb4");
    expect([entry]).toEqual(await reviewWith(await newEngine(), trap, { depth: 9 }));
  });

  it.skipIf(!hasSharedData)("of people's games gives most blunders a reason, and no false one", async () => {
    const games = String(gunzipSync(readFileSync(sharedData("human/analysed.pgn.gz")))).split(
      /(?=^\[Event )/m,
      12,
    );
    const blunders = [];
    for (const { moves } of await reviewWith(await newEngine(), games.join(""), { nodes: 4000 })) {
      const game = new Game();
      for (const move of moves) {
        if (move.reason) checkClaim(move, game);
        if (move.judgement === "blunder") blunders.push(move.reason.kind);
        game.play(move.san);
      }
    }
    expect(blunders.length).toBeGreaterThan(20);
    expect(blunders.filter((kind) => kind === "unexplained").length).toBeLessThan(blunders.length / 2);
  });
});

describe("puzzles", () => {
  const TAGS = { White: "Ann", Black: "Bob", Date: "2025.07.17", Site: "https://example.org/1" };

  it("come from a player's errors where one move is clearly best, and name their game", async () => {
    const engine = await newEngine();
    // Many moves are better than Qh4, and only one than d3.
    const [review] = await reviewWith(engine, gameFrom(START_FEN, "e4 e5 Nf3 Qh4 d3", TAGS), { depth: 6 });
    expect([errorsIn(review), await findPuzzles(engine, review, { player: "BOB" })]).toEqual([
      ["Qh4", "d3"],
      [],
    ]);
    const puzzles = await findPuzzles(engine, review, { player: "ann" });
    const [{ tags, moves }] = parsePgn(puzzlesToPgn(puzzles));
    expect(tags).toMatchObject({
      ...TAGS,
      Event: "Puzzle 1: Ann - Bob, 2025.07.17, move 3",
      SetUp: "1",
      FEN: review.moves[4].fen,
    });
    expect([moves.map(({ san }) => san), moves[0].variations[0].moves[0].san]).toEqual([["Nxh4"], "d3"]);
    const likelihoods = await engine.moveLikelihoods({ fen: tags.FEN, rating: 1500 });
    const taking = likelihoods.find(({ move }) => toSan(tags.FEN, move) === "Nxh4");
    expect(puzzles[0].findChance).toBeCloseTo(taking.likelihood, 2);
  });

  it("are not made where two moves mate", async () => {
    const engine = await newEngine();
    const [review] = await reviewWith(engine, gameFrom("6k1/5ppp/8/8/8/8/2q2PPP/R3R1K1 w - - 0 1", "Rac1"), {
      depth: 6,
    });
    expect([errorsIn(review), await findPuzzles(engine, review)]).toEqual([["Rac1"], []]);
  });

  it("are sorted with the findable first, and each position once", () => {
    const puzzle = (board, number, findChance) => ({ fen: `${board} w - - 0 ${number}`, findChance });
    const puzzles = [puzzle("A", 1, 0.1), puzzle("B", 1, 0.3), puzzle("A", 9, 0.1), puzzle("C", 1, 0.8)];
    expect(sortPuzzles(puzzles)).toEqual([puzzles[3], puzzles[1], puzzles[0]]);
  });
});
