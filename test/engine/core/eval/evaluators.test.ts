import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Core } from "../../../../engine/bridge/core.ts";
import { plainTarget } from "../../../../engine/bridge/targets.ts";
import { evaluateLazily, wasRough } from "../../../../engine/core/eval/evaluate.ts";
import { scorePlacement } from "../../../../engine/core/eval/nnue/nnue.ts";
import { makeFen, parseFen } from "../../../../engine/formats/fen.ts";
import { decodeNetwork, encodeNetwork, zeroWeights } from "../../../../engine/formats/network.ts";
import { LARGEST_INPUT_WEIGHT, LARGEST_OUTPUT_WEIGHT } from "../../../../engine/formats/network-shape.ts";
import { legalMoves } from "../../../../engine/formats/rules.ts";
import { onBoard, shippedTarget, TARGETS } from "../../../support/cores.ts";
import { script } from "../../../support/dialogue.ts";
import { endsCleanly } from "../../../support/outcomes.ts";
import { scratchFile } from "../../../support/paths.ts";
import { flipColours, isLeftToNetwork, KIWIPETE, playOut, randomGames } from "../../../support/positions.ts";
import { randomNetwork, SHAPES } from "../../../train/support.ts";

const shippedFile = readFileSync("engine/default.nnue");
const shipped = decodeNetwork(shippedFile);
/** Of the one shape that `scalarOutput` knows, whatever that of the built-in network. */
const unpatterned = randomNetwork({ ...SHAPES.plain, hidden: 128 });

/** docs/formats.md, in plain arithmetic that cannot overflow. */
function scalarOutput({ hidden, mirrored, scale, inputWeights, outputWeights, outputBiases }, position) {
  const men = Array.from({ length: 64 }, (_, square) => [position.pieceAt(square), square]).filter(
    ([piece]) => piece,
  );
  const bucket = Math.floor((men.length - 1) / 4);
  let sum = 0;
  [position.sideToMove, position.sideToMove ^ 1].forEach((side, turn) => {
    const view = (side ? 56 : 0) ^ (mirrored && position.kingSquare(side) % 8 > 3 ? 7 : 0);
    const rows = [
      768,
      ...men.map(
        ([piece, square]) => (piece >> 3 === side ? 0 : 384) + ((piece & 7) - 1) * 64 + (square ^ view),
      ),
    ];
    let share = 0;
    for (let neuron = 0; neuron < hidden; neuron++) {
      const total = rows.reduce((partial, row) => partial + inputWeights[row * hidden + neuron], 0);
      share += Math.max(0, Math.min(total, 255)) ** 2 * outputWeights[(2 * bucket + turn) * hidden + neuron];
    }
    sum += Math.trunc(share / 255);
  });
  return Math.max(-15000, Math.min(((sum + outputBiases[bucket]) / (255 * 64)) * scale, 15000)) | 0;
}

function uniformNetwork(hidden, inputWeight, outputWeight) {
  const shape = { hidden, mirrored: true, kingBuckets: 1, dense: false, pairwise: false, patterns: false };
  const network = { ...shape, scale: 1, ...zeroWeights(shape) };
  network.inputWeights.fill(inputWeight);
  network.outputWeights.fill(outputWeight);
  return network;
}

describe.each([
  ["classical", undefined],
  ["neural", shipped],
])("the %s evaluator", (_, network) => {
  const core = new Core(shippedTarget);
  core.useNetwork(network);
  const evaluate = (fen) => {
    onBoard(fen, core);
    return core.evaluate();
  };

  it("treats both colours alike", () => {
    fc.assert(
      fc.property(randomGames(undefined, 200), (game) => {
        const fen = makeFen(playOut(game));
        expect(evaluate(flipColours(fen))).toBe(evaluate(fen));
      }),
      { numRuns: 200 },
    );
  });

  it("counts a pawn as something, and a queen as much more", () => {
    const level = "r1bq1rk1/ppp2ppp/2n2n2/3p4/3P4/2N2N2/PPP2PPP/R1BQ1RK1 w";
    const pawn = evaluate(level.replace("ppp2ppp", "p1p2ppp")) - evaluate(level);
    expect(pawn).toBeGreaterThan(0);
    expect(evaluate(level.replace("r1bq1", "r1b2")) - evaluate(level)).toBeGreaterThan(2 * pawn);
  });
});

it("evaluates after a null move as a scalar sum from scratch does", () => {
  new Core(plainTarget).useNetwork(unpatterned);
  const check = (position) => expect(scorePlacement(position)).toBe(scalarOutput(unpatterned, position));
  fc.assert(
    fc.property(randomGames(undefined, 20), fc.boolean(), (game, looksInBetween) => {
      const position = playOut(game);
      fc.pre(!position.inCheck);
      check(position);
      position.makeNullMove();
      if (looksInBetween) check(position);
      for (const move of legalMoves(position).slice(0, 2)) {
        position.makeMove(move);
        check(position);
        position.unmakeMove();
      }
    }),
    { numRuns: 20 },
  );
});

it("looks at the patterns only where the first score is within the limits", () => {
  const { patternRows, patternWeights, patternBiases } = zeroWeights({ ...unpatterned, patterns: true });
  patternBiases[16] = 7 * 4096;
  new Core(plainTarget).useNetwork({
    ...unpatterned,
    patterns: true,
    patternRows,
    patternWeights,
    patternBiases,
  });
  const position = parseFen(KIWIPETE);
  const rough = scalarOutput(unpatterned, position);
  const between = (floor, ceiling) => [evaluateLazily(position, floor, ceiling), wasRough()];
  expect(between(rough, rough)).toEqual([rough + 7, false]);
  expect(between(rough + 1, 20000)).toEqual([rough, true]);
  expect(between(-20000, rough - 1)).toEqual([rough, true]);
});

describe.each(TARGETS)("the network in %s", (_, target) => {
  const core = new Core(target);

  it.each([true, false])(
    "updated move by move equals a scalar sum from scratch (mirrored: %s)",
    (mirrored) => {
      const network = { ...unpatterned, mirrored };
      core.useNetwork(network);
      const check = (position) => {
        if (!isLeftToNetwork(position)) return;
        onBoard(position, core);
        expect(core.evaluate()).toBe(scalarOutput(network, position));
      };
      fc.assert(
        fc.property(randomGames(undefined, 50), (game) => {
          playOut(game, (position, random) => {
            // Skipped plies make the accumulators catch up.
            if (random.below(3) > 0 && position.ply > 0) return;
            check(position);
            // Castling, promotions and en passant have a bit of 0xb000 set.
            for (const move of legalMoves(position).filter(
              (special) => special & 0xb000 && random.below(4) === 0,
            )) {
              position.makeMove(move);
              check(position);
              position.unmakeMove();
            }
          });
        }),
        { numRuns: 15 },
      );
    },
  );

  it.each([
    [LARGEST_INPUT_WEIGHT, LARGEST_OUTPUT_WEIGHT],
    [LARGEST_INPUT_WEIGHT, -LARGEST_OUTPUT_WEIGHT],
    [-LARGEST_INPUT_WEIGHT, LARGEST_OUTPUT_WEIGHT],
  ])("does not overflow with 28 queens and all weights at %i and %i", (inputWeight, outputWeight) => {
    const network = uniformNetwork(1024, inputWeight, outputWeight);
    const position = parseFen("kqqqqqqq/qqqpqqqq/8/8/8/8/QQQPQQQQ/QQQQQQQK w");
    core.useNetwork(network);
    onBoard(position, core);
    expect(core.evaluate()).toBe(scalarOutput(network, position));
  });
});

describe("a network file", () => {
  const small = encodeNetwork(uniformNetwork(32, 1, 1));
  const changed = (at, value) => small.with(at, value);

  it("reads back as it was written", () => {
    expect(Buffer.from(encodeNetwork(shipped)).equals(shippedFile)).toBe(true);
  });

  it.each([
    ["not a Pincer network", Buffer.from("hello")],
    ["cut short", small.subarray(0, 9000)],
    ["network format 4", changed(8, 4)],
    ["shape", changed(18, 33)],
    ["checksum", changed(5000, 9)],
    ["overflow", encodeNetwork(uniformNetwork(32, 5000, 1))],
  ])("is refused as %s, and the network in use stays", (cause, bytes) => {
    const [before, error, after] = script(
      `eval;setoption name EvalFile value ${scratchFile("bad.nnue", bytes)};eval`,
    );
    expect(error).toMatch(new RegExp(`^info string error: .*bad.nnue.*${cause}`));
    expect(after).toBe(before);
  });

  it("replaces the built-in one until the option is emptied", () => {
    const path = scratchFile("small.nnue", small);
    const [before, loaded, after] = script(
      `eval;setoption name EvalFile value "${path}";eval;setoption name EvalFile value <empty>;eval`,
    );
    expect([loaded, after]).toEqual(["NNUE evaluation: +0.00 (for White)", before]);
  });

  it("ends in a network or a named error whatever the damage", () => {
    fc.assert(
      fc.property(fc.nat(40), fc.nat(255), fc.option(fc.nat(small.length)), (at, value, length) =>
        endsCleanly(() => decodeNetwork(changed(at, value).subarray(0, length ?? undefined))),
      ),
    );
  });
});
