/** release-0.1.0/ holds what that release's datagen and train wrote, the latter killed in its 21st epoch of 30. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { parseFen } from "../../engine/formats/fen.ts";
import { decodeNetwork, encodeNetwork } from "../../engine/formats/network.ts";
import { resultAt, scoreAt } from "../../train/network/data/record.ts";
import { listShards } from "../../train/network/data/shards.ts";
import { fenLines } from "../../train/network/labels/fen-lines.ts";
import { loadCheckpoint } from "../../train/network/trainer/checkpoint.ts";
import { Model } from "../../train/network/trainer/model.ts";
import { quantise } from "../../train/network/trainer/quantise.ts";
import { BUNDLE, ROOT, scratchFolder } from "../support/paths.ts";
import { KIWIPETE } from "../support/positions.ts";
import { evaluations, recordsOf, runTool, SUCCESS } from "./support.ts";

const data = join(ROOT, "test/train/release-0.1.0/data");
const runFile = (name) => readFileSync(join(data, "../run", name));

describe("the files of release 0.1.0", () => {
  it("a network gives the scores that it gave", () => {
    const fens = [
      KIWIPETE,
      "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 b - - 0 1",
      "r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P3/P1NP1N2/1PP1QPPP/2KR3R b - - 0 10",
    ];
    expect(
      evaluations(
        decodeNetwork(runFile("network.nnue")),
        fens.map((fen) => parseFen(fen)),
      ),
    ).toEqual([103, 12, -62]);
  });

  it("a checkpoint holds the same network, and its run goes on", () => {
    const out = scratchFolder();
    const path = join(out, "checkpoint.bin");
    writeFileSync(path, gunzipSync(runFile("checkpoint.bin.gz")));
    const { run, state } = loadCheckpoint(path);
    const model = new Model(run.recipe, 1);
    model.state.set(state);
    const afterVersion = (file) => Buffer.from(file).subarray(12);
    expect(afterVersion(runFile("network.nnue")).equals(afterVersion(encodeNetwork(quantise(model))))).toBe(
      true,
    );

    expect(runTool("train", { data, out, hidden: 32, epochs: 30, batch: 32, threads: 1 })).toMatchObject(
      SUCCESS,
    );
    const { losses } = loadCheckpoint(path).run;
    expect([losses.length, losses.slice(0, 20)]).toEqual([30, run.losses]);
    expect(losses[29].training).toBeLessThan(losses[19].training);
  });

  it("a shard can be labelled anew, and keeps its games' results", () => {
    const out = scratchFolder();
    expect(runTool("label", { data, out, engine: BUNDLE, depth: 1, processes: 1 })).toMatchObject(SUCCESS);
    expect(listShards(out)).toMatchObject([{ records: 314, labeller: expect.stringMatching(/depth 1$/) }]);
    const [old, anew] = [data, out].map(recordsOf);
    const listed = (records, fieldAt) =>
      records.map((record) => `${Buffer.from(fenLines(record))} ${fieldAt(record, 0)}`).sort();
    expect(listed(anew, scoreAt)).not.toEqual(listed(old, scoreAt));
    expect(listed(anew, resultAt)).toEqual(listed(old, resultAt));
  });
});
