import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Core } from "../../../engine/bridge/core.ts";
import { parseFen } from "../../../engine/formats/fen.ts";
import { decodeNetwork } from "../../../engine/formats/network.ts";
import { endingOf } from "../../../engine/formats/rules.ts";
import { shippedTarget } from "../../support/cores.ts";
import { searchHere } from "../../support/searching.ts";

const core = new Core(shippedTarget);
core.useNetwork(decodeNetwork(readFileSync("engine/default.nnue")));

it.each([
  ["two knights", "6k1/8/2N5/8/8/8/8/1K3N2 b"],
  ["rook against rook", "8/1k6/8/3r4/8/1K6/R7/8 b"],
  ["bishop against knight", "7n/8/3k4/8/8/8/8/B3K3 w"],
  ["the wrong bishop", "7k/8/8/7P/7P/8/4B3/4K3 w"],
  ["a queen against a rook's pawn", "6Q1/8/8/8/6K1/8/p7/1k6 w"],
])("scores %s as exactly 0, move after move", (_, fen) => {
  const position = parseFen(fen);
  for (let ply = 0; ply < 20 && !endingOf(position); ply++) {
    const { score, moves } = searchHere(position, { nodes: 5000 }, { core });
    expect(Math.abs(score)).toBe(0);
    position.makeMove(moves[0]);
  }
});
