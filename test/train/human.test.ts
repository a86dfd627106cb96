import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Core } from "../../engine/bridge/core.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { makeSan } from "../../engine/formats/notation.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { decodeHumanModel, FIRST_ROWS } from "../../engine/play/human/model-file.ts";
import { rank, softmax, tablesOf } from "../../engine/play/human/ranker.ts";
import { Random } from "../../engine/play/random.ts";
import { keyOf, readGames, roleOf } from "../../train/human/data/games.ts";
import { choiceAt, readShards } from "../../train/human/data/shards.ts";
import { Learner } from "../../train/human/trainer/learner.ts";
import { shippedTarget } from "../support/cores.ts";
import { runNode } from "../support/dialogue.ts";
import { scratchFile, scratchFolder, toolPath } from "../support/paths.ts";
import { KIWIPETE, positionAfter } from "../support/positions.ts";
import { refusal, runTool } from "./support.ts";

describe("the kernel", () => {
  const core = new Core(shippedTarget);
  core.board.load(positionAfter(KIWIPETE, "e1g1 h3g2"));
  const sample = { facts: core.human.facts(core.human.glance()), rating: 1100, played: 3 };
  const shape = { ...FIRST_ROWS, trunk: 32, width: 96, hidden: 64 };
  const newLearner = () => new Learner(readFileSync("dist/kernels/human-trainer.wasm"), shape, new Random(1));
  const inPlay = ({ ranker }) => softmax(rank(ranker, sample.facts, sample.rating));

  it("predicts what the engine does", () => {
    const learner = newLearner();
    expect([...learner.predict(sample)]).toEqual(inPlay(learner).map((value) => expect.closeTo(value, 5)));
  });

  it("finds the slope of the loss in every table", () => {
    const learner = newLearner();
    learner.learn(sample, 0);
    const slopes = tablesOf({ shape, weights: learner.gradient });
    for (const [name, table] of Object.entries(tablesOf(learner.ranker))) {
      const steepest = slopes[name].reduce(
        (best, slope, at, all) => (Math.abs(slope) > Math.abs(all[best]) ? at : best),
        0,
      );
      const weight = table[steepest];
      const [below, above] = [-0.001, 0.001].map((step) => {
        table[steepest] = weight + step;
        return -Math.log(inPlay(learner)[sample.played]);
      });
      table[steepest] = weight;
      expect((above - below) / 0.002 / slopes[name][steepest], name).toBeCloseTo(1, 1);
    }
  });
});

describe("the commands", () => {
  /** Random games, except that the players always move a knight if they can. */
  const GAMES = Array.from({ length: 300 }, (_, game) => {
    const random = new Random(game);
    const position = parseFen(START_FEN);
    const san = [];
    while (san.length < 16 && legalMoves(position).length > 0) {
      const moves = legalMoves(position);
      const knights = moves.filter((move) => makeSan(position, move).startsWith("N"));
      const move = random.pick(knights.length > 0 ? knights : moves);
      san.push(makeSan(position, move));
      position.makeMove(move);
    }
    return san.join(" ");
  });
  const table = (games) => games.map((san) => `1000\t2000\t600+0\t${san}\n`).join("");

  it("make data, fit a model to it and measure that", () => {
    const games = scratchFile("games.tsv", table(GAMES));
    const data = scratchFolder();
    const out = join(data, "knights.human");
    const exclude = scratchFile("kept.pgn", `${GAMES[1]} *`);
    expect(runTool("human-data", { games, out: data, exclude }).stdout).toContain(
      "300 games, 1 of them excluded",
    );
    const stored = readShards(data);
    expect(stored.map(({ role }) => role)).toEqual(
      GAMES.map((san, game) => (game === 1 ? "excluded" : roleOf(keyOf(san.split(" "))))),
    );
    expect([0, 1].map((ply) => choiceAt(stored[0], ply).rating)).toEqual([1000, 2000]);

    expect(
      runTool("human-train", { data, out, layers: "32,32,32", epochs: 4, rate: 0.1, searches: 16 }).status,
    ).toBe(0);
    expect(decodeHumanModel(readFileSync(out))[0].shape.width).toBe(32);
    const { stdout } = runNode([toolPath("human-measure"), "openings", "--games", games, "--model", out]);
    const shares = /\| 1000 \| the start \| 300 \| (.*?) \|/.exec(stdout)[1].split(", ");
    expect(shares.map((share) => share.split(" ")[0]).sort()).toEqual(["Na3", "Nc3", "Nf3", "Nh3"]);

    truncateSync(join(data, "shard-0000.hdata"), 5000);
    expect(runTool("human-train", { data, out })).toMatchObject(refusal("damaged or cut short"));
  });

  it("read games with other line ends, a byte-order mark, empty lines and quotes", () => {
    const read = (text) =>
      readGames(scratchFile("games.tsv", text)).map(({ ratings, san }) => [ratings, san]);
    const clean = table(GAMES.slice(0, 2));
    expect(read(`\ufeff${clean.replaceAll("\n", "\r\n\r\n")}`)).toEqual(read(clean));
    expect(read(clean.replace(/[^\t\n]+/g, '"$&"'))).toEqual(read(clean));
  });

  it.each([
    ["holds no games", "\n"],
    ["line 2: ", "1500\t1500\te4\n1500\t1500\te4 e4\n"],
    ["line 1 does not hold two ratings", "1500,1500,e4\n"],
  ])("refuse games with: %s", (message, text) => {
    expect(
      runTool("human-data", { games: scratchFile("games.tsv", text), out: scratchFolder() }),
    ).toMatchObject(refusal(message));
  });
});
