import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../engine/bridge/core.ts";
import { plainTarget } from "../../engine/bridge/targets.ts";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { checksum, decodeNetwork, encodeNetwork, zeroWeights } from "../../engine/formats/network.ts";
import { PATTERN_WEIGHTS } from "../../engine/formats/network-shape.ts";
import { checkedTarget, shippedTarget } from "../support/cores.ts";
import { flipColours, KIWIPETE, playOut, randomGames } from "../support/positions.ts";
import { evaluations, randomNetwork, SHAPES } from "./support.ts";

function resealed(file, change) {
  const bytes = Buffer.from(file);
  change(bytes);
  bytes.writeUInt32LE(checksum(bytes.subarray(16)), 12);
  return bytes;
}

describe.each(Object.entries(SHAPES))("a network, %s", (name, shape) => {
  const network = randomNetwork(shape);

  it("comes back from its file, and from one of the first version that had its shape", () => {
    const file = encodeNetwork(network);
    const listed = ({ inputWeights, patternRows, ...rest }) => [
      inputWeights.join(),
      patternRows.join(),
      rest,
    ];
    expect(file[8]).toBe(3);
    expect(listed(decodeNetwork(file))).toEqual(listed(network));
    file[8] = { plain: 1, patterns: 3 }[name] ?? 2;
    expect(listed(decodeNetwork(file))).toEqual(listed(network));
  });

  it("scores alike with SIMD and without, move by move and afresh, and for either colour", () => {
    const [stepwise, plain, afresh] = [checkedTarget, plainTarget, shippedTarget].map(
      (target) => new Core(target),
    );
    for (const core of [stepwise, plain, afresh]) {
      // The widest network leaves its traces in every buffer.
      core.useNetwork(WIDEST);
      core.board.load(parseFen(KIWIPETE));
      core.evaluate();
      core.useNetwork(network);
    }
    const seen = new Set();
    const compare = (position, random) => {
      for (const core of [stepwise, plain]) core.board.load(position);
      if (random.below(3) === 0) return;
      afresh.board.load(parseFen(flipColours(makeFen(position))));
      const score = afresh.evaluate();
      seen.add(score);
      expect([stepwise.evaluate(), plain.evaluate()]).toEqual([score, score]);
    };
    fc.assert(
      fc.property(randomGames(), (game) => void playOut(game, compare)),
      { numRuns: 12, seed: 1 },
    );
    expect(seen.size).toBeGreaterThan(50);
  });
});

const WIDEST = randomNetwork({ ...SHAPES.dense, hidden: 1024 });

describe("a network with dense layers", () => {
  it.each([1, -1])("overflows no sum with the largest weights, of sign %i", (sign) => {
    const network = { ...WIDEST, scale: 1, ...zeroWeights(WIDEST) };
    network.inputWeights.fill(992);
    network.outputWeights.fill(sign * 2047);
    network.outputBiases.fill(sign * 2 ** 24);
    const first = sign * (2048 * 254 * 2047 + 2 ** 24);
    const last = sign * 2 ** 24 + (sign > 0 ? 32 * 1020 * 2047 : 0);
    expect(evaluations(decodeNetwork(encodeNetwork(network)), [parseFen(KIWIPETE)])).toEqual([
      Math.trunc((first / 16 + last / 64) / (255 * 64)),
    ]);
  });

  it.each([
    ["formats 1 to 3", (bytes) => bytes.writeUInt32LE(4, 8)],
    ["is not supported", (bytes) => bytes.writeUInt32LE(1, 8)],
    ["2304 inputs", (bytes) => bytes.writeUInt16LE(3 * 768, 16)],
    ["not mirrored", (bytes) => bytes.writeUInt16LE(6, 22)],
    ["224 hidden, pairwise", (bytes) => bytes.writeUInt16LE(5, 22)],
    ["cut short", (bytes) => bytes.writeUInt16LE(3, 22)],
    ["overflow", (bytes) => bytes.writeInt16LE(2048, bytes.length - 4 * 8 * 49 - 2)],
    ["overflow", (bytes) => bytes.writeInt32LE(2 ** 24 + 1, bytes.length - 4)],
  ])("is refused: %s", (cause, change) => {
    expect(() => decodeNetwork(resealed(encodeNetwork(randomNetwork(SHAPES.pairwise)), change))).toThrow(
      cause,
    );
  });
});

describe("a network with patterns", () => {
  const weightsAt = 32 + 2 * 769 * 32 + 8 * (2 * 64 + 4) + 4 * 17;

  it.each([1, -1])("overflows no sum with 24 queens and the largest weights, of sign %i", (sign) => {
    const network = { ...SHAPES.patterns, scale: 200, ...zeroWeights(SHAPES.patterns) };
    network.outputBiases.fill(2 ** 24);
    network.patternRows.fill(127);
    network.patternWeights.fill(2047).fill(sign * 2047, PATTERN_WEIGHTS.ofFactor);
    network.patternBiases.fill(2 ** 24);
    const melee = parseFen("kn6/pp6/2QqQqQq/2qQqQqQ/2QqQqQq/2qQqQqQ/PP6/KN6 w");
    expect(evaluations(decodeNetwork(encodeNetwork(network)), [melee])).toEqual([sign * 15000]);
  });

  it.each([
    ["too long", (bytes) => bytes.writeUInt32LE(2, 8)],
    ["overflow", (bytes) => bytes.writeInt16LE(-2048, weightsAt)],
    ["overflow", (bytes) => bytes.writeInt32LE(2 ** 24 + 1, weightsAt - 4)],
  ])("is refused: %s", (cause, change) => {
    expect(() => decodeNetwork(resealed(encodeNetwork(randomNetwork(SHAPES.patterns)), change))).toThrow(
      cause,
    );
  });
});
