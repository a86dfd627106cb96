import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { namedOrGuessed } from "../../engine/formats/guess-encoding.ts";
import { makePgn, parsePgn } from "../../src/rules/index.ts";
import { fenOf, setupOf, withPiece } from "../../web/editor/setup.ts";
import { withNagToggled, withText } from "../../web/game/annotations.ts";
import { bytesOf, inOtherCodePage } from "../../web/game/bytes.ts";
import { asMainLine, withMoves, withoutMove, withPromotion } from "../../web/game/edits.ts";
import { positionAt } from "../../web/game/position.ts";
import { MOST_GAMES, readGames } from "../../web/game/reading.ts";
import { withMatchResult } from "../../web/game/result.ts";
import { continuations, isPlaceIn, movesTo, previous, samePlace } from "../../web/game/tree.ts";
import { clockCommand, clockText, timeLeft } from "../../web/play/time-left.ts";

const at = (pgn, ...path) => ({ game: parsePgn(pgn)[0], path });
const textOf = ({ game }) => makePgn(game).replace(/\s+/g, " ").trim();
const sanTo = ({ game, path }) =>
  movesTo(game, path)
    .map(({ san }) => san)
    .join(" ");

describe("the tree", () => {
  it("follows known moves, and branches or grows for new ones", () => {
    const start = at("1. e4 e5 (1... c5 (1... e6)) 2. Nh3 *", 1);
    expect(withMoves(start, ["e6"])).toEqual({ game: start.game, path: [1, 0, 0, 0, 1] });
    expect(withMoves(start, ["e5"]).game).toBe(start.game);
    const grown = withMoves(withMoves(start, ["e5", "Nh3", "d5"]), ["d4"]);
    expect(textOf(withMoves({ ...grown, path: [2] }, ["Nf3", "Nc6"]))).toBe(
      "1. e4 e5 ( 1... c5 ( 1... e6 ) ) 2. Nh3 ( 2. Nf3 Nc6 ) 2... d5 3. d4 *",
    );
    expect(previous([1, 0, 0, 0, 1])).toEqual([1]);
  });

  it("does not lengthen a closed main line", () => {
    const once = withMoves(at("1. e4 e5 0-1", 2), ["Nf3"], true);
    expect(textOf(withMoves({ ...once, path: [2] }, ["f4"], true))).toBe(
      "1. e4 e5 ( 1... e5 2. Nf3 ( 2. f4 ) ) 0-1",
    );
  });

  it("promotes by one level, or to the main line", () => {
    const place = at("1. e4 e5 ({ Or } 1... c5 2. Nf3 (2. c3 d5)) { back } 2. Nf3 *", 1, 0, 1, 0, 2);
    expect(textOf(withPromotion(place))).toBe(
      "1. e4 e5 ( { Or } 1... c5 2. c3 ( 2. Nf3 ) 2... d5 ) { back } 2. Nf3 *",
    );
    expect(textOf(asMainLine(place))).toBe(
      "1. e4 { Or } 1... c5 ( 1... e5 2. Nf3 ) { back } 2. c3 ( 2. Nf3 ) 2... d5 *",
    );
    expect(samePlace(place.game, place.path, asMainLine(place).game)).toEqual([4]);
  });

  it("deletes a move with what follows it, but not its alternatives", () => {
    const pgn = "1. e4 e5 (1... c5) { so } (1... e6) 2. Nf3 *";
    expect(textOf(withoutMove(at(pgn, 2)))).toBe("1. e4 c5 { so } ( 1... e6 ) *");
    expect(textOf(withoutMove(at(pgn, 1, 0, 1)))).toBe("1. e4 e5 { so } ( 1... e6 ) 2. Nf3 *");
    expect(textOf(withoutMove(at(pgn, 1)))).toBe("*");
  });

  it("goes on past a null move", () => {
    const { game, path } = at("1. e4 -- 2. Qh5 -- 3. Qxf7+ *", 5);
    expect(positionAt(game, path).fen).toBe("rnbqkbnr/pppppQpp/8/8/4P3/8/PPPP1PPP/RNB1KBNR b KQkq - 0 3");
  });

  it("loses no other line in any series of edits, and stays a game that PGN can hold", () => {
    const linesOf = (game, path = [0]) =>
      continuations(game, path).flatMap((next) => [sanTo({ game, path: next }), ...linesOf(game, next)]);
    const step = fc.tuple(
      fc.constantFrom("move", "move", "move", "back", "back", "promote", "delete"),
      fc.nat(2),
    );
    const property = fc.property(fc.array(step, { minLength: 30, maxLength: 40 }), (steps) => {
      let place = at("*", 0);
      let lines = [];
      for (const [action, choice] of steps) {
        const here = sanTo(place);
        if (action === "back") place = { ...place, path: previous(place.path) };
        else if (action === "promote") place = withPromotion(place);
        else if (action === "move") {
          const move = positionAt(place.game, place.path).legalMoves()[choice];
          if (!move) continue;
          place = withMoves(place, [move.san]);
          lines = [...new Set([...lines, sanTo(place)])];
        } else if (here) {
          place = withoutMove(place);
          lines = lines.filter((line) => !`${line} `.startsWith(`${here} `));
        }
        expect(isPlaceIn(place.game, place.path)).toBe(true);
        if (action === "promote") expect(sanTo(place)).toBe(here);
      }
      expect(linesOf(parsePgn(makePgn(place.game))[0]).sort()).toEqual(lines.sort());
    });
    fc.assert(property, { seed: 33, numRuns: 40 });
  });
});

it("changes a comment's words and keeps its commands", () => {
  expect(withText(["[%clk 0:01:00] old [%csl Ge4] words", "more [%eval 0.3]"], "new [%clk 9]")).toEqual([
    "new [ %clk 9]",
    "[%clk 0:01:00] [%csl Ge4]",
    "[%eval 0.3]",
  ]);
  expect([withNagToggled([2, 14], 4), withNagToggled([2, 14], 14)]).toEqual([[14, 4], [2]]);
});

it("keeps clock times in the game, and draws a flag against a bare king", () => {
  expect([3_723_000, 59_960, -5].map(clockCommand)).toEqual(["1:02:03", "0:00:59.9", "0:00:00"]);
  expect([180_000, 9_990].map(clockText)).toEqual(["3:00", "0:09.9"]);
  const { game } = at('[FEN "4k3/8/8/8/8/8/8/R3K3 b - - 0 1"]\n\n1... Kd7 {[%clk 0:00:59.9]} 2. Ra2 *');
  expect([timeLeft(game, "black"), timeLeft(game, "white")]).toEqual([59_900, undefined]);
  const resultIf = (loser) => withMatchResult({ game, match: { ending: { by: "time", loser } } }).game.result;
  expect([resultIf("white"), resultIf("black")]).toEqual(["1/2-1/2", "1-0"]);
});

it("drops a castling right in the editor when its king or rook leaves", () => {
  const setup = setupOf("r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 5 9");
  expect(fenOf(withPiece(withPiece(setup, "f1", "K"), "a8", ""))).toBe("4k2r/8/8/8/8/8/8/R4K1R w k - 0 1");
});

describe("reading", () => {
  const FEN = "8/5k2/8/3p4/3P4/8/4K1R1/8 w - - 0 1";

  it.each([
    FEN,
    ` "${FEN}"\n`,
    `https://lichess.org/analysis/${FEN.replaceAll(" ", "_")}`,
    `lichess.org/editor/${FEN.replaceAll(" ", "_")}`,
    Buffer.from(`\ufeff\r\n${FEN}\r\n`),
    Buffer.from(`\ufeff${FEN}`, "utf16le"),
  ])("takes a position (%#)", async (input) => {
    expect((await readGames(input)).map(({ pgn }) => parsePgn(pgn)[0].tags.FEN)).toEqual([FEN]);
  });

  it.each([
    ["42", /no game/],
    ["*", /no game/],
    ["1-0", /no game/],
    [" ", /no game/],
    ["https://lichess.org/q7ZvsdUF", /web address.*PGN/],
    ["www.chess.com/game/live/123", /web address.*PGN/],
    [`${FEN}\n8/8/8/8/8/8/8/8 w - - 0 1`, /line 2: .*no king/],
    ["1. e4 e5\n2. Ke3", /line 2: illegal move "Ke3" at White's move 2/],
    ['[Event "x"]\n\n*\n\n'.repeat(MOST_GAMES + 1), /up to 20,000 games/],
  ])("refuses, and names the cause (%#)", async (text, cause) => {
    await expect(readGames(text)).rejects.toThrow(cause);
  });
});

describe("code pages", () => {
  const FILE = Buffer.from(
    '[White "Dvo\xf8\xe1k"]\n\n1. e4 *\n\n[White "\x81\xa0"]\n\n1. e5 *\n\n',
    "latin1",
  );

  it("gives a file its bytes back under any of them, broken games too", async () => {
    const games = await readGames(FILE, namedOrGuessed("windows-1252"));
    for (const encoding of ["windows-1252", "windows-1250", "windows-1253", "shift_jis"]) {
      const named = games.map((game) => ({ pgn: inOtherCodePage(game, encoding), encoding }));
      expect(Buffer.concat(bytesOf(named)), encoding).toEqual(FILE);
    }
    expect(inOtherCodePage(games[0], "windows-1250")).toContain("Dvořák");
  });

  it("keeps a typed letter that the code page lacks", () => {
    const pgn = '[White "José"]\n\n1. e4 { très ход } *\n\n';
    const [game] = parsePgn(Buffer.concat(bytesOf([{ pgn, encoding: "windows-1252" }])));
    expect([game.tags.White, game.moves[0].comments]).toEqual(["José", ["très ход"]]);
  });

  it("writes UTF-16 only where all games came in it", () => {
    const [wide, plain] = ["utf-16le", "utf-8"].map((encoding) => ({ pgn: "{é} *", encoding }));
    expect(Buffer.concat(bytesOf([wide, wide]))).toEqual(Buffer.from("\ufeff{é} *\n\n{é} *\n\n", "utf16le"));
    expect(Buffer.concat(bytesOf([wide, plain])).toString()).toBe("{é} *\n\n{é} *\n\n");
  });
});
