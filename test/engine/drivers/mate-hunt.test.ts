import { expect, it, vi } from "vitest";
import { Core } from "../../../engine/bridge/core.ts";
import { DRAW, matedIn, mateIn } from "../../../engine/core/score.ts";
import { START_FEN } from "../../../engine/formats/fen.ts";
import { makeUci } from "../../../engine/formats/notation.ts";
import { checkedTarget } from "../../support/cores.ts";
import { positionAfter } from "../../support/positions.ts";
import { searchHere } from "../../support/searching.ts";

// Black is in zugzwang, and mated after either move.
const ZUGZWANG = "kbK5/pp6/RP6/8/8/8/8/8 b - - 0 1";
const LOST = "8/8/8/8/8/2K5/7Q/k7 b - - 0 1";

it.each([
  ["proves that every move is mated", ZUGZWANG, mateIn(2)],
  ["proves nothing where one move holds", "kbK5/pp5p/RP6/8/8/8/8/8 b - - 0 1", DRAW],
  ["does not take stalemate for mate", "k7/2Q5/2K5/8/8/8/8/8 b - - 0 1", DRAW],
])("the search for the opponent's mates %s", (_, fen, score) => {
  const core = new Core(checkedTarget);
  searchHere(positionAfter(fen), { depth: 1 }, { core });
  core.transpositions.clear();
  expect(core.searchForOpponentsMate(mateIn(2), 9)).toBe(score);
});

it("a mate is found when short of time", () => {
  const core = new Core(checkedTarget);
  // A slow machine's clock, which the load on this one does not move.
  const clock = () => core.nodes / 100;
  const position = positionAfter("7k/8/8/8/8/8/R7/1R2K3 w - - 0 1");
  const { score, moves } = searchHere(position, { wtime: 2000, btime: 2000 }, { core, clock });
  expect(score).toBe(mateIn(3));
  expect(makeUci(moves[0])).toMatch(/^(a2a7|b1b7)$/);
});

it("a mate that is already proved needs no budget", () => {
  const core = new Core(checkedTarget);
  searchHere(positionAfter(ZUGZWANG), { depth: 1 }, { core });
  core.transpositions.clear();
  const budgets = [0, 9, 0];
  expect(budgets.map((budget) => core.searchForOpponentsMate(mateIn(2), budget))).toEqual([
    DRAW,
    mateIn(2),
    mateIn(2),
  ]);
});

it("no quiet move is played that the budget cannot pay for", () => {
  const core = new Core(checkedTarget);
  searchHere(positionAfter(START_FEN), { depth: 1 }, { core });
  const nodesFor = (budget) => {
    const before = core.nodes;
    core.searchForMate(mateIn(3), budget);
    return core.nodes - before;
  };
  expect(nodesFor(4)).toBe(0);
  expect(nodesFor(30)).toBeGreaterThan(20);
});

it.each([
  ["in analysis", { nodes: 20000 }, true],
  ["on a game clock", { nodes: 20000, btime: 1e6 }, false],
])("a lost position is searched for the opponent's mates %s: %j, %s", (_, limits, isSearched) => {
  const core = new Core(checkedTarget);
  const hunt = vi.spyOn(core, "searchForOpponentsMate");
  expect(searchHere(positionAfter(LOST), limits, { core }).score).toBe(matedIn(2));
  expect(hunt.mock.calls.length > 0).toBe(isSearched);
});
