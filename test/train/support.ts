import { expect } from "vitest";
import { Core } from "../../engine/bridge/core.ts";
import { zeroWeights } from "../../engine/formats/network.ts";
import { Random } from "../../engine/play/random.ts";
import { RECORD_BYTES } from "../../train/network/data/record.ts";
import { listShards, readShard } from "../../train/network/data/shards.ts";
import { checkedTarget } from "../support/cores.ts";
import { runNode } from "../support/dialogue.ts";
import { toolPath } from "../support/paths.ts";

const PLAIN = { hidden: 32, mirrored: true, kingBuckets: 1, dense: false, pairwise: false, patterns: false };
export const SHAPES = {
  plain: PLAIN,
  "king buckets": { ...PLAIN, kingBuckets: 2 },
  dense: { ...PLAIN, hidden: 96, dense: true },
  pairwise: { ...PLAIN, hidden: 224, kingBuckets: 4, dense: true, pairwise: true },
  patterns: { ...PLAIN, patterns: true },
};

export function randomNetwork(shape) {
  const random = new Random(shape.hidden);
  const network = { ...shape, scale: 200, ...zeroWeights(shape) };
  const spreads = {
    inputWeights: 40,
    outputWeights: shape.dense ? 400 : 100,
    outputBiases: shape.dense ? 100_000 : 5000,
    patternRows: 25,
    patternWeights: 200,
    patternBiases: 100_000,
  };
  for (const [name, spread] of Object.entries(spreads))
    network[name].set(network[name].map(() => random.below(2 * spread + 1) - spread));
  return network;
}

/** `{ out: "a", data: ["b", "c"], grow: true }` becomes `--out a --data b --data c --grow`. */
export const commandLine = (tool, options) => [
  toolPath(tool),
  ...Object.entries(options).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (value === true ? [`--${name}`] : [`--${name}`, String(value)])),
  ),
];

export const runTool = (tool, options) => runNode(commandLine(tool, options));

/** On a busy machine a job lasts long enough to log its progress. */
export const SUCCESS = { status: 0, stderr: expect.stringMatching(/^(.* left\n)*$/) };
export const refusal = (cause) => ({ status: 2, stderr: expect.stringContaining(cause) });

export function recordsOf(folder) {
  const bytes = Buffer.concat(listShards(folder).map(readShard));
  return Array.from({ length: bytes.length / RECORD_BYTES }, (_, index) =>
    bytes.subarray(index * RECORD_BYTES, (index + 1) * RECORD_BYTES),
  );
}

export function evaluations(network, positions) {
  const core = new Core(checkedTarget);
  core.useNetwork(network);
  return positions.map((position) => {
    core.board.load(position);
    return core.evaluate();
  });
}
