import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hasSharedData, sharedData } from "../support/paths.ts";
import { KIWIPETE } from "../support/positions.ts";
import { requireBuilt } from "./library-entries.ts";

const rules = requireBuilt("rules.js");
const { Game, START_FEN, chess960Fen, legalMoves, makePgn, parsePgn, streamPgn } = rules;

const gameOf = (moves, fen) => new Game({ fen, moves: moves.split(" ").filter(Boolean) });

async function collect(games) {
  const all = [];
  for await (const game of games) all.push(game);
  return all;
}

it("lists, plays and converts moves on FENs", () => {
  expect([KIWIPETE].map(legalMoves)[0]).toHaveLength(48);
  expect(legalMoves(KIWIPETE, { chess960: true })).toContain("e1h1");
  expect(rules.fenAfter(START_FEN, ["e4", "c7c5"])).toBe(
    "rnbqkbnr/pp1ppppp/8/2p5/4P3/8/PPPP1PPP/RNBQKBNR w KQkq - 0 2",
  );
  expect([rules.toSan(KIWIPETE, "e1g1"), rules.toUci(KIWIPETE, "Nxf7")]).toEqual(["O-O", "e5f7"]);
});

describe("a game", () => {
  it("tells the pieces, the turn and check", () => {
    const game = gameOf("e4 f5 Qh5");
    expect([game.turn, game.inCheck, game.outcome]).toEqual(["black", true, null]);
    expect([game.pieceAt("h5"), game.pieceAt("e8"), game.pieceAt("d1")]).toEqual([
      { color: "white", type: "queen" },
      { color: "black", type: "king" },
      null,
    ]);
    expect(game.legalMoves().map(({ san }) => san)).toEqual(["g6"]);
    expect(game.legalMoves("e8")).toEqual([]);
  });

  it("describes captures en passant, promotions and castling", () => {
    const game = new Game({ fen: "r3k3/1P6/8/3pP3/8/8/8/4K2R w K d6 0 1" });
    expect(game.legalMoves("e5")).toContainEqual({
      uci: "e5d6",
      san: "exd6",
      from: "e5",
      to: "d6",
      color: "white",
      piece: "pawn",
      captured: "pawn",
      enPassant: true,
    });
    expect(game.play({ from: "b7", to: "a8", promotion: "knight" })).toMatchObject({
      uci: "b7a8n",
      san: "bxa8=N",
      captured: "rook",
      promotion: "knight",
      fen: game.fen,
    });
    game.undo();
    expect(game.play({ from: "e1", to: "h1" })).toMatchObject({ san: "O-O", to: "g1", castling: "kingside" });
    expect(game.legalMoves().filter((move) => "castling" in move || "enPassant" in move)).toEqual([]);
  });

  it("takes a promotion's letter, and ignores it where nothing promotes", () => {
    expect(new Game().play({ from: "e2", to: "e4", promotion: "q" })).toEqual(new Game().play("e4"));
    const play = (move) => new Game({ fen: "8/1P6/7k/8/8/8/8/R3K3 w Q" }).play(move);
    expect(play({ from: "b7", to: "b8", promotion: "n" })).toMatchObject({
      san: "b8=N",
      promotion: "knight",
    });
    expect(play({ from: "a1", to: "a8", promotion: "queen" }).san).toBe("Ra8");
    expect(play({ from: "e1", to: "c1", promotion: "q" }).castling).toBe("queenside");
    expect(() => play({ from: "b7", to: "b8" })).toThrow("a promotion needs a piece");
  });

  it("gives the board as rows, and a square's attackers", () => {
    const game = gameOf("e4 e5 Nf3 Nc6 Bb5 d6");
    const board = game.board();
    expect(board.map((row) => row.filter(Boolean).length)).toEqual([7, 6, 2, 2, 1, 1, 7, 6]);
    expect([board[3][1], board[0][1]]).toEqual([{ square: "b5", color: "white", type: "bishop" }, null]);
    // The knight on c6 is pinned.
    expect([game.attackers("e5"), game.attackers("e5", "black")]).toEqual([["f3"], ["c6", "d6"]]);
  });

  it("copies its history once for each change, and not for each look", () => {
    const game = gameOf("e4");
    const { history } = game;
    expect(game.history).toBe(history);
    game.play("e5");
    expect([history.length, game.history.length]).toEqual([1, 2]);
    game.undo();
    expect(game.history).toEqual(history);
  });

  it("keeps all that it read from PGN, as far as the moves still stand", () => {
    const roster = '[Event "a"]\n[Site "b"]\n[Date "2020.01.02"]\n[Round "1"]\n[White "c"]\n[Black "d"]\n';
    const pgn = `${roster}[Result "0-1"]\n[Termination "time"]\n\n{ hi } 1. e4 $1 ( 1. d4 ) 1... e5 { solid } 0-1\n\n`;
    const game = Game.fromPgn(pgn);
    expect([game.toPgn(), Game.fromPgn(parsePgn(pgn)[0]).toPgn()]).toEqual([pgn, pgn]);
    expect(game.toPgn({ White: "z", Result: "1-0" })).toBe(
      pgn.replace('"c"', '"z"').replaceAll("0-1", "1-0"),
    );
    game.undo();
    game.play("c5");
    expect(game.toPgn()).toBe(`${roster}[Result "*"]\n\n{ hi } 1. e4 $1 ( 1. d4 ) 1... c5 *\n\n`);
    expect(Game.fromPgn("1. e4 -- 2. d4 1-0").toPgn()).toContain('[Result "1-0"]\n\n1. e4 -- 2. d4 1-0');
    expect(Game.fromPgn('[Result "0-0"] 0-0').toPgn()).toContain('[Result "0-0"]\n\n*');
    expect(Game.fromPgn("1. f3 e5 2. g4 Qh4#").toPgn()).toContain('[Result "0-1"]');
  });

  it.each([
    ["checkmate", "black", "0-1", "f3 e5 g4 Qh4", undefined],
    ["checkmate", "white", "1-0", "Ra8", "7k/8/7K/8/8/8/8/R7 w - - 99 80"],
    ["stalemate", null, "1/2-1/2", "Qc7", "k7/8/8/8/8/8/2Q5/K7 w"],
    ["repetition", null, "1/2-1/2", "Nf3 Nf6 Ng1 Ng8 Nf3 Nf6 Ng1 Ng8", undefined],
    ["fifty moves", null, "1/2-1/2", "Ra2", "7k/8/7K/8/8/8/8/R7 w - - 99 80"],
    ["insufficient material", null, "1/2-1/2", "Kxa2", "7k/8/8/8/8/8/r7/KB6 w"],
  ])("ends by %s, until the move is taken back", (reason, winner, result, moves, fen) => {
    const game = gameOf(moves, fen);
    expect(game.outcome).toEqual({ reason, winner, result });
    expect(game.toPgn()).toContain(`[Result "${result}"]`);
    game.undo();
    expect(game.outcome).toBeNull();
  });

  it("comes back from its PGN, and retraces its steps", () => {
    const choices = fc.array(fc.nat(), { maxLength: 60, size: "max" });
    fc.assert(
      fc.property(fc.nat(959), choices, (number, picks) => {
        const game = new Game({ fen: chess960Fen(number), chess960: true });
        for (const pick of picks) {
          const moves = game.legalMoves();
          if (moves.length > 0) game.play(moves[pick % moves.length]);
        }
        const { history } = game;
        expect(Game.fromPgn(game.toPgn()).history).toEqual(history);
        for (const move of history.toReversed()) expect([game.fen, game.undo()]).toEqual([move.fen, move]);
        expect([game.fen, game.undo()]).toEqual([game.startFen, null]);
      }),
      { numRuns: 20 },
    );
  });

  it("knows Chess960 by its castling rights, and its 960 start positions", () => {
    const ranks = Array.from({ length: 960 }, (_, number) => chess960Fen(number).slice(0, 8));
    expect(new Set(ranks).size).toBe(960);
    for (const rank of ranks) expect(rank).toMatch(/^(?=.*r.*k.*r).*b(..)*b/);
    expect([ranks[0], chess960Fen(518), ranks[959]]).toEqual(["bbqnnrkr", START_FEN, "rkrnnqbb"]);
    expect([new Game().chess960, new Game({ fen: chess960Fen(0) }).chess960]).toEqual([false, true]);
    expect(new Game({ fen: "4k3/8/8/8/8/8/8/5KR1 w G" }).play("O-O").uci).toBe("f1g1");
  });

  it("writes the standard's tags, and the result that it is given", () => {
    expect(gameOf("e4").toPgn({ Annotator: 'a "b"', White: "Ann", Result: "1-0", FEN: KIWIPETE })).toBe(
      '[Event "?"]\n[Site "?"]\n[Date "????.??.??"]\n[Round "?"]\n[White "Ann"]\n[Black "?"]\n[Result "1-0"]\n' +
        '[Annotator "a \\"b\\""]\n\n1. e4 1-0\n\n',
    );
  });
});

describe("PGN", () => {
  const ANNOTATED =
    '[White "Ann"]\n\n{ start } 1. e4! { [%clk 0:03:00] good } (1. d4 d5 (1... --)) { back } e5 1-0\n';
  const BROKEN = `1. e4 *\n\n[Variant "Crazyhouse"]\n1. e4 *\n\n[Event "c"]\n1. e5 *\n\n1. d4 *`;

  it("is read as plain data, and written again", () => {
    const [game] = parsePgn(ANNOTATED);
    expect(game).toMatchObject({ tags: { White: "Ann" }, comments: ["start"], result: "1-0" });
    expect(game.moves[0]).toMatchObject({ san: "e4", uci: "e2e4", nags: [1] });
    expect(rules.pgnCommands(game.moves[0].comments)).toEqual({ clk: "0:03:00" });
    const [variation] = game.moves[0].variations;
    expect([variation.moves[1].variations[0].moves[0].san, variation.commentsAfter]).toEqual([
      "--",
      ["back"],
    ]);
    expect(parsePgn(makePgn(JSON.parse(JSON.stringify(game))))).toEqual([game]);
    expect(Game.fromPgn(game).fen).toBe(gameOf("e4 e5").fen);
  });

  it("is written from a draft", () => {
    const draft = {
      tags: { Result: "0-1" },
      moves: ["e2e4", { san: "e5", variations: [{ moves: ["c5"] }] }],
    };
    expect(makePgn(draft)).toMatch(/^\[Result "0-1"\]\n\n1\. e4 e5 \( ?1\.\.\. c5 ?\) 0-1\n\n$/);
  });

  it("throws at a broken game, or skips it and tells its line", async () => {
    expect(() => parsePgn(BROKEN)).toThrow(rules.PgnError);
    await expect(collect(streamPgn(Readable.from([BROKEN])))).rejects.toMatchObject({
      name: "PgnError",
      line: 3,
    });
    const lines = [];
    const games = parsePgn(BROKEN, { onError: ({ line }) => lines.push(line) });
    expect([games.map(({ moves }) => moves[0].san), lines]).toEqual([
      ["e4", "d4"],
      [3, 7],
    ]);
  });

  it("is streamed from the web and from Node, no further than it is read", async () => {
    expect(await collect(streamPgn(new Blob([ANNOTATED]).stream()))).toEqual(parsePgn(ANNOTATED));
    const endless = new Readable({ read: () => endless.push(ANNOTATED) });
    for await (const _ of streamPgn(endless)) break;
    expect(endless.destroyed).toBe(true);
    await expect(collect(streamPgn(ANNOTATED))).rejects.toThrow("must be a stream");
    await expect(collect(streamPgn(Readable.from([{}])))).rejects.toThrow(rules.OptionError);
  });

  it.skipIf(!hasSharedData)("loses nothing of public games", async () => {
    for (const name of readdirSync(sharedData("games"))) {
      const path = sharedData(`games/${name}`);
      const games = await collect(streamPgn(createReadStream(path)));
      expect(games.length).toBeGreaterThan(0);
      expect(parsePgn(new Uint8Array(readFileSync(path)).buffer)).toEqual(games);
      expect(parsePgn(games.map(makePgn).join(""))).toEqual(games);
    }
  });
});

it("names the cause in a typed error", () => {
  const { FenError, MoveError, OptionError, PgnError } = rules;
  const game = new Game();
  const circle = { moves: [{ san: "e4", variations: [] }] };
  circle.moves[0].variations.push(circle);
  for (const [call, type, words] of [
    [() => legalMoves("8/8"), FenError, "8 ranks"],
    [() => legalMoves(undefined), FenError, "not a string"],
    [() => legalMoves(START_FEN, { square: "e2" }), OptionError, 'no key "square"'],
    [() => rules.toUci(START_FEN, "e4", { chess960: "yes" }), OptionError, "chess960 must be a boolean"],
    [() => rules.fenAfter(START_FEN, ["e5"]), MoveError, 'illegal move "e5"'],
    [() => chess960Fen(960), OptionError, "0 to 959"],
    [() => new Game(START_FEN), OptionError, "must be an object"],
    [() => new Game({ pgn: "1. e4" }), OptionError, 'no key "pgn"'],
    [() => game.play("e5"), MoveError, "illegal"],
    [() => game.play(null), MoveError, "expected a string"],
    [() => game.play({ from: "e2", to: "e9" }), OptionError, "to must be one of a1 to h8"],
    [() => game.play({ from: "e2", to: "e4", promotion: "k" }), OptionError, "knight, bishop, rook, queen"],
    [() => game.attackers("e4", "w"), OptionError, "color must be white or black"],
    [() => game.pieceAt(12), OptionError, "square must be"],
    [() => game.toPgn({ Round: 1 }), OptionError, "the tag Round must be a string"],
    [() => game.toPgn({ Result: "draw" }), OptionError, "the tag Result must be"],
    [() => Game.fromPgn(""), PgnError, "no game"],
    [() => Game.fromPgn(parsePgn("1. e4")), OptionError, "not an array"],
    [() => parsePgn(null), OptionError, "a string or bytes"],
    [() => parsePgn("", { onerror() {} }), OptionError, 'no key "onerror"'],
    [() => parsePgn(gzipSync("1. e4")), PgnError, "gzip"],
    [() => makePgn({ moves: ["e4", "e4"] }), MoveError, "illegal"],
    [() => makePgn({ moves: [{ san: "e4", comment: "" }] }), OptionError, 'no key "comment"'],
    [() => makePgn({ moves: [{ san: "e4", nags: ["!"] }] }), OptionError, "nags"],
    [() => makePgn({ preface: ["1. d4"] }), OptionError, "preface"],
    [() => makePgn(circle), OptionError, "nested"],
  ]) {
    expect(call, words).toThrow(type);
    expect(call).toThrow(words);
  }
  expect([game.fen, game.history]).toEqual([START_FEN, []]);
});
