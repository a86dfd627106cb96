import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { polyglotKey } from "../../engine/formats/polyglot/key.ts";
import { endingOf } from "../../engine/formats/rules.ts";
import { decodeHumanModel, emptyRanker, encodeHumanModel } from "../../engine/play/human/model-file.ts";
import { tablesOf } from "../../engine/play/human/ranker.ts";
import { RATING_RANGE } from "../../engine/play/skill.ts";
import { winDrawLoss } from "../../engine/play/win-model.ts";
import { bestMoves, errorsIn, lastInfo, pvOf, runNode, script, startEngine } from "../support/dialogue.ts";
import { hasSharedData, ROOT, scratchFile, scratchFolder } from "../support/paths.ts";
import { positionAfter } from "../support/positions.ts";
import { SYZYGY, tableBytes } from "../support/tables.ts";

const set = (name, value) => `setoption name ${name} value ${value}`;

describe("the option table", () => {
  it("is the one in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs/options.md"), "utf8");
    const rows = [
      ...manual.matchAll(/^\| `([^`]+)` \| (spin|check|combo|string|button) \|([^|]*)\|([^|]*)\|/gm),
    ];
    const documented = rows.map(([, name, type, initial, values]) => {
      const range = values.trim().replace(/^(\d+) to (\d+)$/, " min $1 max $2");
      const choices = type === "combo" ? ` var ${range.replaceAll(", ", " var ")}` : range;
      return `option name ${name} type ${type}${type === "button" ? "" : ` default ${initial.trim() || "<empty>"}`}${choices}`;
    });
    expect(documented).toEqual(script("uci").filter((line) => line.startsWith("option")));
  });

  it("takes every default, and what lichess-bot and Cute Chess send, without a word", () => {
    const defaults = script("uci").flatMap((line) => {
      const [, name, value] = /^option name (.*) type \w+ default (\S+)/.exec(line) ?? [];
      return name ? [set(name, value)] : [];
    });
    const others = [
      set("UCI_Opponent", "GM 2800 human value name"),
      set("Threads", Math.min(4, availableParallelism())),
      set("Move Overhead", 100),
      "setoption name Clear Hash",
    ];
    expect(script([...defaults, ...others, "isready"].join(";"))).toEqual(["readyok"]);
  });

  it("shows the search's parameters in the tuning build only", () => {
    const nodes = (commands) =>
      / nodes (\d+)/.exec(
        lastInfo(runNode([join(ROOT, "dist/pincer-tuning.cjs")], `${commands}\ngo depth 9\n`).lines),
      )[1];
    expect(nodes(set("reverseFutilityMaxDepth", 0))).not.toBe(nodes(""));
    expect(errorsIn(script(set("reverseFutilityMaxDepth", 0)))).toHaveLength(1);
  });
});

describe("UCI_ShowWDL", () => {
  it("adds chances that sum to 1000, and calls a mate a win", () => {
    const lines = script(
      `${set("UCI_ShowWDL", true)};go depth 1;position fen 6k1/5ppp/8/8/8/8/8/R3K3 w;go depth 2`,
    );
    const [win, draw, loss] = / score cp \S+ wdl (\d+) (\d+) (\d+) /.exec(lines[0]).slice(1).map(Number);
    expect(win + draw + loss).toBe(1000);
    expect(lastInfo(lines)).toContain("score mate 1 wdl 1000 0 0 ");
  });

  it("is symmetric and never negative", () => {
    for (let score = 0; score < 2000; score += 7) {
      for (const material of [0, 0.5, 1]) {
        expect(winDrawLoss(-score, material)).toEqual(winDrawLoss(score, material).reverse());
        expect(Math.min(...winDrawLoss(score, material))).toBeGreaterThanOrEqual(0);
      }
    }
  });
});

describe.each(["MTDf", "NegaScout"])("under %s", (algorithm) => {
  const choose = set("Algorithm", algorithm);

  describe.skipIf(!hasSharedData)("with tablebases", () => {
    it.each([
      ["KQ v KR", "8/8/2r5/3k4/8/8/8/KQ6 w"],
      ["KBN v K", "8/8/8/4k3/8/8/8/KBN5 w"],
    ])("wins %s at depth 3", async (_, fen) => {
      const engine = startEngine();
      engine.send(`${choose};${set("SyzygyPath", SYZYGY)}`);
      let moves = "";
      while (!endingOf(positionAfter(fen, moves)))
        moves += ` ${bestMoves(await engine.ask(`position fen ${fen} moves ${moves};go depth 3`))}`;
      expect([endingOf(positionAfter(fen, moves)), positionAfter(fen, moves).ply % 2]).toEqual([
        "checkmate",
        1,
      ]);
    });

    it("sees a won ending from above, unless the limit forbids it", () => {
      const search = "position fen 8/8/2r5/3k4/8/8/n7/KQ6 w;go depth 5";
      const lines = script(
        `${choose};${set("SyzygyPath", SYZYGY)};${search};${set("SyzygyProbeLimit", 0)};${search}`,
      ).filter((line) => line.startsWith("info depth 5"));
      expect(lines).toEqual([
        expect.stringMatching(/score cp 2\d{4} .* tbhits [1-9]/),
        expect.stringMatching(/score cp \d{1,4} .* tbhits 0 /),
      ]);
    });
  });
});

describe("a level", () => {
  const atRating = (rating) => `${set("UCI_LimitStrength", true)};${set("UCI_Elo", rating)}`;
  const GO = "go wtime 9000 btime 9000";

  it.each([set("Skill Level", 0), atRating(RATING_RANGE.min)])(
    "%s varies its play, and shows the move's line",
    (weaken) => {
      const lines = script(`${weaken};position startpos moves d2d4;${Array(30).fill(GO).join(";")}`);
      const played = bestMoves(lines);
      expect(new Set(played).size).toBeGreaterThan(2);
      expect(lines.filter((line) => line.includes(" pv ")).map((line) => pvOf(line)[0])).toEqual(played);
    },
  );

  it("repeats with a seed, whatever the evaluator and the threads", () => {
    const searches = Array.from({ length: 12 }, (_, seed) => `${set("Seed", 1 + seed)};${GO}`).join(";");
    const play = (options) =>
      bestMoves(script(`${options};position startpos moves d2d4 g8f6 c2c4;${searches}`));
    const played = play(atRating(1100));
    expect(new Set(played).size).toBeGreaterThan(1);
    expect(play(`${atRating(1100)};${set("Evaluator", "Classical")};${set("Threads", 2)}`)).toEqual(played);
  });

  it("leaves nothing behind for a search at full strength", () => {
    const nodes = (before) =>
      / nodes (\d+)/.exec(lastInfo(script(`${set("Evaluator", "Classical")};${before};go depth 8`)))[1];
    expect(nodes(`${set("Skill Level", 19)};${GO};${set("Skill Level", 20)}`)).toBe(nodes("isready"));
  });

  it("plays from HumanFile, and plays on after a damaged one", () => {
    const file = readFileSync(join(ROOT, "engine/default.human"));
    const [first, second] = decodeHumanModel(file);
    const output = tablesOf(first).output;
    output.set(output.map((weight) => -weight));
    const contrary = scratchFile("contrary.human", encodeHumanModel([first, emptyRanker(second.shape)]));
    const damaged = scratchFile("damaged.human", file.subarray(0, 5000));
    const search = `position startpos moves e2e4 e7e5 d2d3 d7d6 g1f3 c8g4 h2h3 g4f3 g2g3 f3d1;${GO}`;
    const lines = script(
      `${atRating(1600)};${set("Seed", 1)};${set("HumanFile", damaged)};${search};${set("HumanFile", contrary)};${search}`,
    );
    expect(errorsIn(lines)).toEqual([
      expect.stringMatching(/human model ".*damaged.human": it is cut short/),
    ]);
    expect(bestMoves(lines).map((move) => move === "e1d1")).toEqual([true, false]);
  });
});

describe("SyzygyPath", () => {
  it("names a missing folder, spaces and all, and plays on", () => {
    const lines = script(`${set("SyzygyPath", "my tables/3 4 5")};go depth 1`);
    expect([errorsIn(lines), bestMoves(lines).length]).toEqual([
      [expect.stringContaining('"my tables/3 4 5": no such file')],
      1,
    ]);
  });

  it.skipIf(!hasSharedData)("takes several folders, and reports a cut table once", () => {
    const [first, second] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(first, "KQvK.rtbw"), tableBytes("KQvK.rtbw"));
    writeFileSync(join(second, "KQvK.rtbz"), tableBytes("KQvK.rtbz"));
    writeFileSync(join(second, "KRvK.rtbw"), tableBytes("KRvK.rtbw").subarray(0, 100));
    const searches = ["KR6", "KR6", "KQ6"].map(
      (pieces) => `position fen 8/8/8/4k3/8/8/8/${pieces} w;go depth 2`,
    );
    const lines = script(
      `${set("Threads", 2)};${set("SyzygyPath", `"${first}"${delimiter}"${second}"`)};${searches.join(";")}`,
    );
    expect(errorsIn(lines).filter((line) => line.includes("KRvK.rtbw"))).toEqual([
      expect.stringContaining(second),
    ]);
    expect(lastInfo(lines)).toContain("score cp 25000 ");
  });
});

describe("OwnBook", () => {
  /** One entry: 1. h4, which no search would play. */
  function useBook() {
    const entry = Buffer.alloc(16);
    entry.writeBigUInt64BE(polyglotKey(parseFen(START_FEN)));
    entry.writeUInt16BE((15 << 6) | 31, 8);
    entry.writeUInt16BE(1, 10);
    return `${set("BookFile", `"${scratchFile("my book.bin", entry)}"`)};${set("OwnBook", true)}`;
  }

  it("plays the book's move with a line but no score, and searches when out of book", () => {
    const lines = script(`${useBook()};go wtime 900 btime 900;position startpos moves h2h4;go depth 3`);
    expect(lines.slice(0, 2)).toEqual([
      expect.stringMatching(/^info depth 0 nodes 0 .* pv h2h4$/),
      "bestmove h2h4",
    ]);
    expect(lastInfo(lines)).toMatch(/^info depth 3 /);
  });

  it.each([
    "go infinite depth 5",
    `${set("UCI_AnalyseMode", true)};go depth 5`,
    `${set("OwnBook", false)};go depth 5`,
  ])("is not asked by %s", async (search) => {
    expect((await startEngine().ask(`${useBook()};${search}`, / pv /))[0]).toMatch(/^info depth 1 /);
  });

  it("holds a book move while pondering", async () => {
    const engine = startEngine();
    await engine.ask(`${useBook()};go ponder wtime 900 btime 900`, / pv h2h4/);
    expect(await engine.ask("isready", /^readyok/)).toEqual(["readyok"]);
    expect(await engine.ask("ponderhit")).toEqual(["bestmove h2h4"]);
  });

  it.each([
    ["missing", () => join(scratchFolder(), "none.bin")],
    ["cut", () => scratchFile("cut.bin", Buffer.alloc(17))],
    ["a folder", scratchFolder],
  ])("reports once a book that is %s, and plays on", (_, makePath) => {
    const path = makePath();
    const lines = script(`${set("OwnBook", true)};${set("BookFile", path)};go depth 2;go depth 2`);
    expect([errorsIn(lines), bestMoves(lines).length]).toEqual([[expect.stringContaining(path)], 2]);
  });
});

describe("Debug Log File", () => {
  it("records both directions", async () => {
    const path = join(scratchFolder(), "log.txt");
    const engine = startEngine();
    await engine.ask(`${set("Debug Log File", path)};isready`, /^readyok/);
    await engine.ask("go depth 1;quit");
    await engine.exited;
    expect(readFileSync(path, "utf8")).toMatch(/ ## Pincer .*>> go depth 1\n.*<< bestmove /s);
  });

  it("reports once a file that cannot be written", () => {
    expect(errorsIn(script(`${set("Debug Log File", scratchFolder())};go depth 1`))).toEqual([
      expect.stringContaining("cannot write to"),
    ]);
  });
});
