import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { exchangeAtLeast } from "../../engine/core/board/exchange.ts";
import { isNoisy } from "../../engine/core/board/move.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { decodeNetwork } from "../../engine/formats/network.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { fromCentipawns } from "../../engine/play/score-scale.ts";
import { encodeRecord, gameNumberAt, scoreAt } from "../../train/network/data/record.ts";
import { listShards, shardPath } from "../../train/network/data/shards.ts";
import { fenLines } from "../../train/network/labels/fen-lines.ts";
import { onBoard } from "../support/cores.ts";
import { BUNDLE, scratchFile, scratchFolder } from "../support/paths.ts";
import { evaluations, recordsOf, refusal, runTool, SUCCESS } from "./support.ts";

const data = mkdtempSync(join(tmpdir(), "pincer positions "));
const makePositions = (out, options) =>
  runTool("positions", { out, games: 12, "games-per-shard": 4, threads: 2, ...options });
const fenOf = (record) => Buffer.from(fenLines(record)).toString().trim();
const filesIn = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);

function copyOfData() {
  const folder = scratchFolder();
  cpSync(data, folder, { recursive: true });
  return folder;
}

beforeAll(() => expect(makePositions(data)).toMatchObject(SUCCESS));
afterAll(() => rmSync(data, { recursive: true }));

describe("making positions", () => {
  it("keeps quiet positions, with the network's evaluation", () => {
    const records = recordsOf(data);
    const positions = records.map((record) => parseFen(fenOf(record)));
    const winsMaterial = (position) =>
      legalMoves(position).some((move) => isNoisy(move) && exchangeAtLeast(position, move, 1));
    // Random moves may decide a game before it begins, and it then gives next to nothing.
    expect(new Set(records.map((record) => gameNumberAt(record, 0))).size).toBeGreaterThan(8);
    expect(positions.filter((position) => position.inCheck || winsMaterial(position)).length).toBe(0);
    expect(records.map((record) => scoreAt(record, 0))).toEqual(
      evaluations(decodeNetwork(readFileSync("engine/default.nnue")), positions),
    );
  });

  it("makes the same shards again after a kill, on any number of threads", () => {
    const folder = copyOfData();
    rmSync(shardPath(folder, 1));
    writeFileSync(`${shardPath(folder, 1)}.new`, "torn");
    expect(makePositions(folder, { threads: 1 })).toMatchObject(SUCCESS);
    expect(filesIn(folder)).toEqual(filesIn(data));
  });

  it("starts from the openings", () => {
    const [folder, openings] = [scratchFolder(), scratchFile("pawns.epd", "4k3/pp6/8/8/8/8/6PP/4K3 w - -\n")];
    expect(makePositions(folder, { openings, depth: 1, games: 1 })).toMatchObject(SUCCESS);
    expect(Math.max(...recordsOf(folder).map((record) => parseFen(fenOf(record)).pieceCount))).toBe(6);
  });

  it("refuses to number other games like those in the folder", () => {
    expect(makePositions(data, { "games-per-shard": 5 })).toMatchObject(
      refusal("--games-per-shard 4, not 5"),
    );
  });
});

describe("labelling", () => {
  /** A labeller that answers with an expression of `fen` and of `count`, the number of positions so far. */
  const labellerOf = (answer, greeting = "\uFEFFlabeller Lengths 1.0\r") =>
    scratchFile(
      "labeller.cjs",
      `let count = 0;
      console.log(${JSON.stringify(greeting)});
      require("readline").createInterface({ input: process.stdin }).on("line", (fen) => (count++, console.log(${answer})));`,
    );
  const label = (out, labeller, from = data) => runTool("label", { data: from, out, labeller, processes: 1 });
  const LENGTH = '" " + (50 - fen.length) + "\\r"';

  it.each([
    ["r3k2r/8/8/8/8/8/8/R3K2R b Kq - 37 50", "r3k2r/8/8/8/8/8/8/R3K2R b Kq - 0 1"],
    ["8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/7N w - - 0 1", "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/7N w - - 0 1"],
  ])("sends %s without its clocks", (fen, sent) => {
    expect(fenOf(encodeRecord(onBoard(fen), 0, 0))).toBe(sent);
  });

  it("gives each position its own score, and names the labeller", () => {
    const out = scratchFolder();
    expect(runTool("label", { data, out, labeller: labellerOf(LENGTH), processes: 2 })).toMatchObject(
      SUCCESS,
    );
    expect(listShards(out).map((shard) => shard.labeller)).toEqual(Array(3).fill("Lengths 1.0"));
    const described = (record, score) => `${gameNumberAt(record, 0)} ${fenOf(record)} ${score}`;
    expect(
      recordsOf(out)
        .map((record) => described(record, scoreAt(record, 0)))
        .sort(),
    ).toEqual(
      recordsOf(data)
        .map((record) => described(record, 50 - fenOf(record).length))
        .sort(),
    );
    const written = filesIn(out);
    expect(label(out, labellerOf(0, "labeller Other"))).toMatchObject(refusal('the labels of "Lengths 1.0"'));
    expect(makePositions(out)).toMatchObject(refusal("is labelled"));
    expect(filesIn(out)).toEqual(written);
  });

  it.each([
    ["Pincer", fromCentipawns(-150)],
    ["Other", -150],
  ])(
    "stores Pincer's scores in its search's units, and another engine's as they come: %s",
    (name, stored) => {
      const engine = scratchFile(
        "engine.cjs",
        `const answers = { uci: "id name ${name} 1\\nuciok", isready: "readyok", go: "info score cp -150\\nbestmove a1a2" };
      require("readline").createInterface({ input: process.stdin }).on("line", (line) => console.log(answers[line.split(" ")[0]] ?? ""));`,
      );
      const out = scratchFolder();
      expect(runTool("label", { data, out, engine, processes: 1 })).toMatchObject(SUCCESS);
      const [score, ...others] = new Set(recordsOf(out).map((record) => scoreAt(record, 0)));
      expect(others).toEqual([]);
      expect(score).toBe(stored);
    },
  );

  it("scatters the positions of a game over its shard", () => {
    const out = scratchFolder();
    expect(label(out, labellerOf(0))).toMatchObject(SUCCESS);
    const games = recordsOf(out).map((record) => gameNumberAt(record, 0));
    const changes = games.filter((game, index) => game !== games[index + 1]);
    expect(changes.length).toBeGreaterThan(games.length / 4);
  });

  it.each([
    ["ended with exit code 9", "process.exit(9)"],
    ['answered "nan" to ', '"nan"'],
    ['answered "" to ', '""'],
    ['answered "40000" to ', "40000"],
    ["more answers than it was asked for", '"1\\n".repeat(5000)'],
  ])("keeps the finished shards, and resumes, when the labeller %s", (cause, failure) => {
    const out = scratchFolder();
    const [first] = listShards(data);
    expect(label(out, labellerOf(`count === ${first.records + 5} ? ${failure} : 1`))).toMatchObject(
      refusal(cause),
    );
    expect(label(out, labellerOf(2))).toMatchObject(SUCCESS);
    expect(recordsOf(out).map((record) => scoreAt(record, 0))).toEqual(
      recordsOf(data).map((_, index) => (index < first.records ? 1 : 2)),
    );
  });

  it("names a program that is no labeller", () => {
    expect(label(scratchFolder(), "no-such-labeller")).toMatchObject(refusal("cannot be started"));
    expect(label(scratchFolder(), labellerOf(0, "Some Engine 3"))).toMatchObject(
      refusal('began with "Some Engine 3"'),
    );
  });

  it("never overwrites positions", () => {
    const [folder, other, out] = [copyOfData(), scratchFolder(), scratchFolder()];
    expect(runTool("label", { data: folder, out: folder, engine: BUNDLE })).toMatchObject(
      refusal("positions without labels"),
    );
    makePositions(other, { seed: 2 });
    label(out, labellerOf(0));
    expect(label(out, labellerOf(0), other)).toMatchObject(refusal("holds other positions"));
  });

  it.each([
    ["is cut short, at 3 of its", (path) => truncateSync(path, 128 + 3 * 32)],
    ["is cut short in its header", (path) => truncateSync(path, 100)],
    ["is longer than its", (path) => writeFileSync(path, "x", { flag: "a" })],
    ["its checksum is wrong", (path) => writeFileSync(path, readFileSync(path).fill(0x55, 153, 154))],
  ])("refuses a shard that %s", (cause, damage) => {
    const folder = copyOfData();
    damage(shardPath(folder, 2));
    const { status, stderr } = label(scratchFolder(), labellerOf(0), folder);
    expect([status, stderr]).toEqual([2, expect.stringMatching(`shard-00002.pdata.*${cause}`)]);
  });

  it("must come before training", () => {
    expect(runTool("train", { data, out: scratchFolder() })).toMatchObject(refusal("has no labels yet"));
  });
});
