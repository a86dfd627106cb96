import { describe, expect, it } from "vitest";
import { ALGORITHM_NAMES } from "../../engine/drivers/algorithms.ts";
import { START_FEN } from "../../engine/formats/fen.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { bestMoves, errorsIn, lastInfo, pvOf, script, startEngine } from "../support/dialogue.ts";
import { KIWIPETE, positionAfter } from "../support/positions.ts";

const BACK_RANK = "6k1/5ppp/8/8/8/8/8/R3K3 w - - 0 1";
const nodesIn = (line) => Number(/ nodes (\d+)/.exec(line)[1]);

describe("a search", () => {
  it("prints each depth with every field, a legal line and no bound", () => {
    const lines = script(`position fen ${KIWIPETE};go depth 7`);
    expect(lines).toHaveLength(8);
    lines.slice(0, 7).forEach((line, index) => {
      expect(line).toMatch(
        new RegExp(
          `^info depth ${index + 1} seldepth \\d+ multipv 1 score cp -?\\d+ nodes \\d+ nps \\d+ hashfull \\d+ time \\d+ pv `,
        ),
      );
      expect(positionAfter(KIWIPETE, pvOf(line).join(" ")).ply).toBeGreaterThan(0);
    });
    expect(bestMoves(lines)).toEqual([pvOf(lines[6])[0]]);
  });

  it("shows its passes under debug on", () => {
    expect(
      script("debug on;go depth 3").filter((line) => line.startsWith("info string pass d=3")).length,
    ).toBeGreaterThan(1);
  });

  it("repeats node for node after a new game", () => {
    const [first, warm, again] = script("go depth 8;go depth 8;ucinewgame;go depth 8")
      .filter((line) => line.startsWith("info depth 8"))
      .map(nodesIn);
    expect(again).toBe(first);
    expect(warm).not.toBe(first);
  });

  it("keeps to a node limit, wherever in the tree it falls", () => {
    const limits = Array.from({ length: 40 }, (_, index) => 2000 + 997 * index);
    const lines = script(limits.map((limit) => `go nodes ${limit}`).join(";"));
    const lastInfos = lines.filter((_, index) => lines[index + 1]?.startsWith("bestmove"));
    expect(lastInfos.map(nodesIn)).toEqual(limits);
  });

  it.each(ALGORITHM_NAMES)(
    "finds a mate with its whole line, keeps the clock and stops under %s",
    async (algorithm) => {
      const fen = "r5rk/5p1p/5R2/4B3/8/8/7P/7K w - - 0 1";
      const engine = startEngine();
      for (const selective of [true, false]) {
        engine.send(
          `setoption name Algorithm value ${algorithm};setoption name Selective value ${selective}`,
        );
        const lines = await engine.ask(`position fen ${fen};go mate 3 depth ${selective ? 20 : 6}`);
        expect(bestMoves(lines)).toEqual(["f6a6"]);
        if (algorithm !== "MTDbest") {
          expect(lastInfo(lines)).toContain("score mate 3 ");
          expect(pvOf(lastInfo(lines))).toHaveLength(5);
          expect(endingOf(positionAfter(fen, pvOf(lastInfo(lines)).join(" ")))).toBe("checkmate");
        }
        expect(bestMoves(await engine.ask("position startpos;go wtime 300 btime 300"))).toHaveLength(1);
        await engine.ask("go infinite", /^info depth 4/);
        expect(errorsIn(await engine.ask("stop"))).toEqual([]);
      }
    },
  );

  // Problems from the matetrack collection.
  describe.each(["MTDf", "NegaScout"])(
    "under %s, go mate solves a problem that pruning hides",
    (algorithm) => {
      it.each([
        ["n1N3br/2p1Bpkr/1pP2R1b/pP3Pp1/P5P1/1P1p4/p2P4/K7 w - - 0 1", 2],
        ["1N3B2/5p2/2R2p2/1p1kpp2/1P2rp2/2P1pB2/2P1P1K1/8 w - - 0 1", 3],
        ["BK6/4p1N1/1pN1R1n1/3pn3/4k2P/3pPppP/3P1pr1/5bq1 w - - 0 1", 4],
      ])("%s", (fen, moves) => {
        const info = lastInfo(
          script(`setoption name Algorithm value ${algorithm};position fen ${fen};go mate ${moves}`),
        );
        expect(info).toContain(`score mate ${moves} `);
        expect(endingOf(positionAfter(fen, pvOf(info).join(" ")))).toBe("checkmate");
      });
    },
  );

  it("gives up looking for a mate that is not there", () => {
    expect(bestMoves(script("go mate 1"))).toHaveLength(1);
  });

  it.each([
    ["R5k1/5ppp/8/8/8/8/8/4K3 b - - 0 1", "mate 0"],
    ["k7/2Q5/8/8/8/8/8/4K3 b - - 0 1", "cp 0"],
  ])("has no move in %s", (fen, score) => {
    expect(script(`go depth 2;position fen ${fen};go depth 3`).slice(-2)).toEqual([
      `info depth 0 score ${score}`,
      "bestmove 0000",
    ]);
  });

  it("mates on the hundredth half-move", () => {
    expect(lastInfo(script("position fen 6k1/5ppp/8/8/8/8/8/R3K3 w - - 99 90;go depth 4"))).toMatch(
      /score mate 1 nodes .* pv a1a8$/,
    );
  });

  it("ends its line at a threefold repetition", () => {
    const position = "position fen 3qk3/8/8/8/8/8/8/4K1N1 w - - 0 1 moves g1f3 d8d7 f3g1 d7d8 g1f3 d8d7 f3g1";
    expect(lastInfo(script(`${position};go depth 6 searchmoves d7d8`))).toMatch(/score cp 0 .* pv d7d8$/);
  });

  it.each(["wtime 0 btime -7 winc 10 binc 10", "movetime 0", "nodes 1", "btime 100"])(
    "gives a scored line and a legal move for go %s",
    (limit) => {
      const lines = script(`go ${limit}`);
      expect(pvOf(lastInfo(lines))[0]).toBe(bestMoves(lines)[0]);
      expect(positionAfter(START_FEN, bestMoves(lines)[0]).ply).toBe(1);
    },
  );

  it("plays on after 12,000 plies", () => {
    const lines = script(`position startpos moves ${"b1c3 b8c6 c3b1 c6b8 ".repeat(3000)};go depth 3`);
    expect(positionAfter(START_FEN, bestMoves(lines)[0]).ply).toBe(1);
  });

  it.each([
    ["KQ", "8/8/8/4k3/8/8/8/KQ6 w"],
    ["KR", "8/8/8/4k3/8/8/8/KR6 w"],
    ["KBB", "8/8/8/4k3/8/8/8/KBB5 w"],
    ["KBB from afar", "8/8/3k4/8/8/8/8/KBB5 b"],
    ["KR from afar", "8/8/8/5k2/8/8/8/KR6 b"],
  ])("mates the bare king with %s", async (_, fen) => {
    const engine = startEngine();
    let moves = "";
    while (!endingOf(positionAfter(fen, moves)))
      moves += ` ${bestMoves(await engine.ask(`position fen ${fen} moves ${moves};go nodes 60000`))}`;
    expect(endingOf(positionAfter(fen, moves))).toBe("checkmate");
  });
});

describe("castling", () => {
  const search = "position fen 4k3/8/8/8/8/8/8/4K2R w K - 0 1;go depth 1 searchmoves";

  it("is read in both forms and written as the variant wants", () => {
    const both = `${search} e1h1;${search} e1g1`;
    expect(bestMoves(script(`${both};setoption name UCI_Chess960 value true;${both}`))).toEqual([
      "e1g1",
      "e1g1",
      "e1h1",
      "e1h1",
    ]);
  });

  it("tells a king's step from castling in Chess960", () => {
    const shown = (move) =>
      script(
        `setoption name UCI_Chess960 value true;position fen 1rk5/8/8/8/8/8/8/5K1R w Hb - 0 1 moves ${move};d`,
      );
    expect(shown("f1g1")).toContain("Fen: 1rk5/8/8/8/8/8/8/6KR b b - 1 1");
    expect(shown("f1h1")).toContain("Fen: 1rk5/8/8/8/8/8/8/5RK1 b b - 1 1");
  });
});

describe.each(["MTDf", "NegaScout"])("MultiPV under %s", (algorithm) => {
  const lastDepth = (count, commands, depth) =>
    script(
      `setoption name Algorithm value ${algorithm};setoption name mULTIpv value ${count};${commands}`,
    ).filter((line) => line.startsWith(`info depth ${depth} `));

  it("gives distinct lines, best first, from a cold table and a warm one", () => {
    const lines = lastDepth(4, "go depth 7;go depth 7", 7);
    expect(lines).toHaveLength(8);
    for (const group of [lines.slice(0, 4), lines.slice(4)]) {
      const scores = group.map((line) => Number(/cp (\S+)/.exec(line)[1]));
      expect(scores).toEqual(scores.toSorted((a, b) => b - a));
      expect(new Set(group.map((line) => pvOf(line)[0])).size).toBe(4);
    }
  });

  it("gives no more lines than there are moves", () => {
    expect(
      lastDepth(5, "go depth 4 searchmoves g2g4 f2f3", 4)
        .map((line) => pvOf(line)[0])
        .sort(),
    ).toEqual(["f2f3", "g2g4"]);
    expect(lastDepth(256, "go depth 3", 3)).toHaveLength(20);
  });
});

describe("commands around a search", () => {
  it("applies a stop to the search before it only", () => {
    const lines = script("go infinite;stop;go depth 9");
    expect(bestMoves(lines)).toHaveLength(2);
    expect(lastInfo(lines)).toMatch(/^info depth 9 /);
  });

  it("does not lose a fast ponderhit", async () => {
    const engine = startEngine();
    const lines = [
      ...(await engine.ask("go ponder wtime 500 btime 500;ponderhit")),
      ...(await engine.ask("isready", /^readyok/)),
    ];
    expect(bestMoves(lines)).toHaveLength(1);
  });

  it.each([
    ["infinite", "stop"],
    ["ponder wtime 900 btime 900", "ponderhit"],
    ["ponder movetime 1", "stop"],
  ])("holds the move of go %s until %s", async (limit, release) => {
    const engine = startEngine();
    await engine.ask(`position fen ${BACK_RANK};go ${limit}`, /^info depth 100 /);
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(await engine.ask("isready", /^readyok/)).toEqual(["readyok"]);
    expect(await engine.ask(release)).toEqual(["bestmove a1a8"]);
  });

  it("answers isready during a search, and applies an option after it", async () => {
    const engine = startEngine();
    await engine.ask("go infinite", /^info depth 5/);
    const during = await engine.ask("setoption name MultiPV value 2;isready", /^readyok/);
    expect(bestMoves(during)).toEqual([]);
    expect((await engine.ask("stop")).join()).not.toContain("multipv 2");
    expect((await engine.ask("go depth 2")).join()).toContain("multipv 2");
  });

  it("shows signs of life in a long depth", async () => {
    const lines = await startEngine().ask("setoption name Selective value false;go infinite", /currmove/);
    expect(lines.at(-1)).toMatch(
      /^info depth \d+ seldepth \d+ nodes .* currmove [a-h1-8]{4} currmovenumber \d+$/,
    );
  });

  it.each([
    "go infinite",
    "go",
    "go depth 999",
    "go ponder movetime 5",
    "go movetime 99999999;quit",
    "go perft 40;stop",
    "bench 90;stop",
  ])("exits at the end of input after %s", (commands) =>
    expect(script(commands).at(-1)).toMatch(/^bestmove|was stopped$/),
  );

  it("searches with several threads, and with one again", () => {
    const lines = script(
      "setoption name Threads value 3;go depth 9;setoption name Threads value 1;go depth 3",
    );
    expect([bestMoves(lines).length, errorsIn(lines)]).toEqual([2, []]);
  });
});

describe("the extras", () => {
  it("counts in Stockfish's format", () => {
    const lines = script("go perft 2;quit");
    expect(lines).toContain("e2e4: 20");
    expect(lines.slice(20)).toEqual(["Nodes searched: 400"]);
  });

  it("draws, evaluates, helps and benches", () => {
    const text = script("position fen 4k3/pp6/8/8/8/8/PP6/R3K3 b;d;eval;help;bench 2;quit").join("\n");
    expect(text).toContain("1  R . . . K . . .");
    expect(text).toMatch(/NNUE evaluation: \+[3-9]\.\d\d \(for White\)/);
    expect(text).toContain("go perft N");
    expect(text).toMatch(/\d+ nodes \d+ nps$/);
  });
});
