import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { decodeNetwork, encodeNetwork } from "../../engine/formats/network.ts";
import { gameNumberAt, RECORD_BYTES } from "../../train/network/data/record.ts";
import { listShards, readShard, shardPath, writeSealedShard } from "../../train/network/data/shards.ts";
import { loadCheckpoint } from "../../train/network/trainer/checkpoint.ts";
import { Model } from "../../train/network/trainer/model.ts";
import { Shuffler } from "../../train/network/trainer/shuffler.ts";
import { bestMoves, errorsIn, runNode, script } from "../support/dialogue.ts";
import { BUNDLE, ROOT, scratchFile, scratchFolder, toolPath } from "../support/paths.ts";
import { refusal, runTool, SUCCESS } from "./support.ts";

const data = mkdtempSync(join(tmpdir(), "pincer data "));
const datagen = (out, positions, engine = BUNDLE, batch = 1) =>
  runNode([
    toolPath("datagen"),
    "--out",
    out,
    "--positions",
    String(positions),
    "--depth",
    "1",
    "--processes",
    "2",
    "--engine",
    engine,
    "--batch",
    String(batch),
  ]);
const trainArguments = (out, from = data) => [
  toolPath("train"),
  "--data",
  from,
  "--out",
  out,
  "--hidden",
  "32",
  "--epochs",
  "40",
  "--batch",
  "256",
  "--threads",
  "2",
];

function gameNumbersIn(shard) {
  const records = readShard(shard);
  return Array.from({ length: shard.records }, (_, index) => gameNumberAt(records, index * RECORD_BYTES));
}

function copyOfReleasedData() {
  const folder = scratchFolder();
  cpSync(join(ROOT, "test/train/release-0.1.0/data"), folder, { recursive: true });
  return folder;
}

beforeAll(() => {
  expect(runTool("positions", { out: data, games: 80, "games-per-shard": 80 })).toMatchObject(SUCCESS);
  // The engine's own evaluations do as labels.
  const [shard] = listShards(data);
  writeSealedShard(shard.path, readShard(shard), { games: shard.games, labeller: "Pincer" });
});
afterAll(() => rmSync(data, { recursive: true }));

describe("the data generator", () => {
  it("names its labeller, and resumes with new games after a kill in mid-record", () => {
    const folder = copyOfReleasedData();
    const [old] = listShards(folder);
    appendFileSync(old.path, "torn");
    expect(datagen(folder, old.records + 100).status).toBe(0);
    const [kept, added] = listShards(folder);
    expect([kept, added.labeller]).toEqual([old, expect.stringMatching(/^Pincer .*, depth 1$/)]);
    expect(Math.min(...gameNumbersIn(added))).toBeGreaterThan(Math.max(...gameNumbersIn(kept)));
  });

  it.each([1, 3])("survives a labeller that crashes now and then, with %i games each", (batch) => {
    const crashing = `const write = process.stdout.write.bind(process.stdout);
      let moves = 0;
      process.stdout.write = (text, ...rest) => (text.startsWith("bestmove") && ++moves > ${450 * batch} ? process.exit(9) : write(text, ...rest));
      require(${JSON.stringify(BUNDLE)});`;
    const folder = scratchFolder();
    expect(datagen(folder, 1000 * batch, scratchFile("crashing.cjs", crashing), batch)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("exit code 9"),
    });
    expect(listShards(folder)[0].records).toBeGreaterThanOrEqual(1000 * batch);
  });

  it("gives each game of a batch its own answers", () => {
    // A move meant for another game would be illegal, and draw a warning.
    expect(datagen(scratchFolder(), 1500, BUNDLE, 8)).toMatchObject(SUCCESS);
  });

  it("names an engine that cannot be started", () => {
    expect(datagen(scratchFolder(), 1, "no-such-engine")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"no-such-engine" cannot be started'),
    });
  });
});

describe("the trainer", () => {
  it("learns every position once an epoch, except those of the held-out games", () => {
    const shards = listShards(data);
    const shuffler = new Shuffler([{ shards, weight: 1 }], 1);
    const end = shuffler.loadWindow(0);
    const games = [...shuffler.order.subarray(0, end)].map((slot) =>
      gameNumberAt(shuffler.records, slot * RECORD_BYTES),
    );
    const heldOut = new Set(games.slice(0, shuffler.heldOut));
    expect(games.toSorted()).toEqual(gameNumbersIn(shards[0]).sort());
    expect(heldOut.size).toBeGreaterThan(0);
    expect(games.slice(shuffler.heldOut).filter((game) => heldOut.has(game))).toEqual([]);
  });

  it("mixes data sets by weight, and shuffles across them", () => {
    const CHUNK = 2048;
    // All records of a set's n-th chunk belong to game 100 × set + n + 1.
    const sets = [2, 0.25].map((weight, set) => {
      const [folder, records] = [scratchFolder(), Buffer.alloc(8 * CHUNK * RECORD_BYTES)];
      for (let index = 0; index < 8 * CHUNK; index++)
        records.writeUInt32LE(100 * set + Math.floor(index / CHUNK) + 1, index * RECORD_BYTES + 28);
      writeSealedShard(shardPath(folder, 0), records, { games: 8, labeller: "test" });
      return { weight, shards: listShards(folder) };
    });
    const shuffler = new Shuffler(sets, 1);
    const [first, second] = [0, 1].map((epoch) =>
      [...shuffler.order.subarray(0, shuffler.loadWindow(epoch))].map((slot) =>
        gameNumberAt(shuffler.records, slot * RECORD_BYTES),
      ),
    );
    const ofRareSet = (games) => games.filter((game) => game > 100);
    expect([first.filter((game) => game === 5).length, ofRareSet(first).length, first.length]).toEqual([
      2 * CHUNK,
      2 * CHUNK,
      18 * CHUNK,
    ]);
    expect(new Set(first.slice(0, 500)).size).toBe(10);
    expect(new Set(ofRareSet(second))).not.toEqual(new Set(ofRareSet(first)));
  });

  it("starts from a network, takes its shape, and enlarges it only when told to", () => {
    const [first, second] = [scratchFolder(), scratchFolder()];
    const train = (options) => runTool("train", { data, epochs: 2, batch: 256, threads: 2, ...options });
    const lastLoss = (folder) => loadCheckpoint(join(folder, "checkpoint.bin")).run.losses.at(-1).validation;
    expect(train({ out: first, hidden: 64 })).toMatchObject(SUCCESS);
    const next = {
      init: join(first, "network.nnue"),
      out: second,
      rate: 0,
      data: [data, data],
      weight: [1, 2],
    };
    expect(train({ ...next, dense: true })).toMatchObject(
      refusal("has another shape (64 hidden) than the one asked for (64 hidden, dense); add --grow"),
    );
    expect(train({ ...next, hidden: 32, grow: true })).toMatchObject(refusal("cannot grow into it"));
    expect(train({ ...next, weight: 1 })).toMatchObject(refusal("one --weight for each --data"));
    const rescaled = encodeNetwork({ ...decodeNetwork(readFileSync(next.init)), scale: 400 });
    expect(train({ ...next, init: scratchFile("400.nnue", rescaled) })).toMatchObject(
      refusal("a scale of 400"),
    );

    const grown = { ...next, dense: true, "king-buckets": 2, grow: true };
    expect(train(grown)).toMatchObject(SUCCESS);
    expect(lastLoss(second) / lastLoss(first)).toBeCloseTo(1, 1);
    expect(decodeNetwork(readFileSync(join(second, "network.nnue")))).toMatchObject({
      hidden: 64,
      dense: true,
      kingBuckets: 2,
    });
    expect(train({ ...grown, weight: [1, 3] })).toMatchObject(
      refusal("has data weights 1 and 2, not 1 and 3"),
    );
    const lines = script(`setoption name EvalFile value ${join(second, "network.nnue")};go depth 5`);
    expect([errorsIn(lines), bestMoves(lines).length]).toEqual([[], 1]);
  });

  it("makes a network that plays, and the same one when it is killed and resumed", async () => {
    const [whole, resumed] = [scratchFolder(), scratchFolder()];
    expect(runNode(trainArguments(whole)).status).toBe(0);
    const { run, state } = loadCheckpoint(join(whole, "checkpoint.bin"));
    const { losses } = run;
    const model = new Model(run.recipe, 1);
    model.state.set(state);
    // The run ends with its output weights rounded already.
    expect((64 * model.weights[model.layout.outputWeight(7, 0, 0, 0)]) % 1).toBeCloseTo(0, 6);
    expect(losses.at(-1).training).toBeLessThan(losses[0].training / 2);
    expect(readFileSync(join(whole, "loss.svg"), "utf8")).toContain("validation");
    const lines = script(`setoption name EvalFile value ${join(whole, "network.nnue")};go depth 5`);
    expect([errorsIn(lines), bestMoves(lines).length]).toEqual([[], 1]);

    const child = spawn(process.execPath, trainArguments(resumed));
    await once(child.stdout, "data");
    child.kill("SIGKILL");
    await once(child, "exit");
    expect(loadCheckpoint(join(resumed, "checkpoint.bin")).run.losses.length).toBeLessThan(40);
    expect(runNode([...trainArguments(resumed), "--seed", "2"]).stderr).toContain("has seed 1, not 2");
    expect(runNode(trainArguments(resumed)).status).toBe(0);
    expect(
      readFileSync(join(resumed, "network.nnue")).equals(readFileSync(join(whole, "network.nnue"))),
    ).toBe(true);
  });

  it.each([
    ["not a shard", (bytes) => bytes.fill(0, 0, 4)],
    ["data format 7", (bytes) => bytes.fill(7, 8, 9)],
    ["record 2 is damaged", (bytes) => bytes.fill(255, 160, 168)],
  ])("refuses a shard: %s", (cause, damage) => {
    const folder = copyOfReleasedData();
    const [{ path }] = listShards(folder);
    writeFileSync(path, damage(readFileSync(path)));
    expect(runNode(trainArguments(scratchFolder(), folder))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  it("refuses a damaged checkpoint and leaves it as it is", () => {
    const path = scratchFile("checkpoint.bin", `PNCRCKPT\x01\0\0\0${"x".repeat(40)}`);
    expect(runNode(trainArguments(join(path, ".."))).stderr).toContain("checksum is wrong");
    expect(readFileSync(path)).toHaveLength(52);
  });
});
