import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isChess960 } from "../../../engine/formats/pgn/game.ts";
import { readPgn } from "../../../engine/formats/pgn/reader.ts";
import { makePgn } from "../../../engine/formats/pgn/writer.ts";
import { damagedText } from "../../support/positions.ts";

const entriesOf = (input) =>
  Array.from(
    readPgn(input),
    ({ game, error }) => error?.message ?? makePgn(game).trim().replace(/\s+/g, " "),
  );

/** Each game as it is written again, on one line, or its error. A file that comes a character at a time must agree. */
function rewritten(text) {
  const whole = entriesOf(text);
  expect(entriesOf([...text])).toEqual(whole);
  return whole.join(" | ");
}
const check = (cases) => it.each(cases)("%j", (text, clean) => expect(rewritten(text)).toBe(clean));
const fen = (board) => `[FEN "${board}"] `;

describe("results", () => {
  const SPELLINGS = {
    "1-0": ["1 - 0", "1:0", "1 : 0", "1–0", "1‑0", "1−0", "1-O", "1.0-0.0"],
    "0-1": ["0 - 1", "0:1", "0—1", "O-1", "0,0:1,0"],
    "1/2-1/2": ["1/2", "½", "1/2 - 1/2", "0.5-0.5", "0,5:0,5", ".5-.5", "½ – ½", "½:½", "1⁄2-1⁄2", "=-="],
  };
  it.each(Object.entries(SPELLINGS).flatMap(([result, all]) => all.map((spelling) => [spelling, result])))(
    "%s ends a game, and is read in the tag",
    (spelling, result) => {
      expect(rewritten(`1. e4 e5 ${spelling}\n1. d4 ${spelling} 1. c4 ${spelling}`)).toBe(
        `1. e4 e5 ${result} | 1. d4 ${result} | 1. c4 ${result}`,
      );
      expect(rewritten(`[Result "${spelling}"]\n\n1. e4`)).toBe(`[Result "${result}"] 1. e4 ${result}`);
    },
  );

  check([
    ["1. e4 (1-0)\n1. d4 (½:½)", "1. e4 1-0 | 1. d4 1/2-1/2"],
    ["1. e4 1-0 1:0", "1. e4 1-0"],
    ['[Result "1F-0F"]\n\n1F-0F\n[Result "--"]\n\n--', '[Result "1F-0F"] 1-0 | [Result "--"] *'],
    ["1. e4 1-0.", "1. e4 1-0"],
    ["1. e4 1-0 (time)\n1. d4 0-1 White resigns", "1. e4 1-0 {(time)} | 1. d4 0-1 {White resigns}"],
    ["1. e4 e5 2. Resigns 0-1", "1. e4 e5 { Resigns } 0-1"],
    ["1. e4 Black resigns.", "1. e4 { Black resigns } 1-0"],
    ["1. e4 e5 draw\n\n1. d4 d5\n\n1. c4", "1. e4 e5 { draw } 1/2-1/2 | 1. d4 d5 * | 1. c4 *"],
    [
      '[Result "0-0"]\n\n0-0\n\n[Result "0-0"]\n\n0-0 {both absent}',
      '[Result "0-0"] * | [Result "0-0"] { both absent } *',
    ],
    ['[White "a"]\n\n0-0', '[White "a"] *'],
    ['[Result "0:0"]\n\n0:0', '[Result "0:0"] *'],
    ['[Result "0 - 0"]\n\n0 - 0', '[Result "0 - 0"] *'],
    ['[Result "+/-"]\n\n+/-\n\n[Result "-:+"]\n\n-:+', '[Result "+/-"] 1-0 | [Result "-:+"] 0-1'],
    ['[Result "-/-"]\n\n-/-', '[Result "-/-"] *'],
    [
      '[Result "0-0"]\n\n1. e4 e5 2. Nf3 Nf6 3. Be2 Be7 0-0',
      '[Result "0-0"] 1. e4 e5 2. Nf3 Nf6 3. Be2 Be7 *',
    ],
    [`${fen("4k3/8/8/8/8/8/8/4K2R w K")}0-0`, `${fen("4k3/8/8/8/8/8/8/4K2R w K")}1. O-O *`],
    ["1. e4 +/-", "1. e4 $16 *"],
  ]);
});

describe("parentheses without a move", () =>
  check([
    ["1. e4 e5 2. Nf3 (=) Nc6(=)", "1. e4 e5 2. Nf3 { (=) } 2... Nc6 { (=) } *"],
    ["1. e4 (!) e5 (?!) 2. Nf3 () Nc6 (+-)", "1. e4 $1 e5 $6 2. Nf3 Nc6 $18 *"],
    ["1. e4 (0:05) e5 (draw offer) 2. d4 (D)", "1. e4 { (0:05) } 1... e5 { (draw offer) } 2. d4 { (D) } *"],
    ["1. e4 ( {best} $1 ) e5", "1. e4 $1 { best } 1... e5 *"],
    ["1. e4 (d4) e5 (--)", "1. e4 ( 1. d4 ) 1... e5 ( 1... -- ) *"],
    ["1. e4 [%clk 0:03:00] e5 [good move] *", "1. e4 { [%clk 0:03:00] } 1... e5 { [good move] } *"],
  ]));

describe("signs and move numbers", () => {
  const PASSING = "1. e4 e6 2. e5 Ke7 3. a3 d5 4. ";
  const CASTLING = fen("r3k3/1P6/8/8/8/8/8/4K2R w Kq");
  check([
    ["1. e4‼ e5⁇ 2. Qh5⁈ Nc6⁉️ 3. Bc4！", "1. e4 $3 e5 $4 2. Qh5 $6 Nc6 $5 3. Bc4 $1 *"],
    ["1. e4 ⊕ e5⨀ 2. d4 TN +0.35", "1. e4 { ⊕ } 1... e5 { ⨀ } 2. d4 $146 { +0.35 } *"],
    ...["†", " +", "ch", " ch", "!+", " (+)"].map((sign) => [
      `1. e4 f5 2. Qh5${sign} g6`,
      `1. e4 f5 2. Qh5+${sign[0] === "!" ? " $1" : ""} g6 *`,
    ]),
    ...["‡", "++", " #", " mate", "≠"].map((sign) => [
      `1. f3 e5 2. g4 Qh4${sign} 0-1`,
      "1. f3 e5 2. g4 Qh4# 0-1",
    ]),
    ...[" e.p.+", "e.p.+", "+ e.p.", " ep+", "ep", " e. p.", " (e.p.)", " e.p"].map((sign) => [
      `${PASSING}exd6${sign}`,
      `${PASSING}exd6+ *`,
    ]),
    ...[
      "1) e4 d5 2) exd5 Nf6",
      "1.) e4 d5 2.)exd5 Nf6",
      "1: e4 d5 2: exd5 Nf6",
      "1- e4 d5 2 - exd5 Nf6",
      "1. e4, d5, 2. exd5, Nf6.",
      "| 1 | e4 | d5 |\n| 2 | exd5 | Nf6 |",
      "1\ne4\nd5\n2\nexd5\nNf6",
      "1.e4 d52.exd5 Nf6",
      "1. e4 1. d5 2. exd5 2. ... Nf6",
      "1. е4 d5 2. ехd5\u200b ♘\ufe0e f6",
      "1. E4 D5 2. EXD5 NF6",
      "1. e4 d5 2. ed Nf6",
      "1. e4 d5 2. e x d5 Ng8‑f6",
      "1. e4 d5 2. ed5: Nf6",
      "1. e4 d5 2. Pxd5 Nf6",
    ].map((text) => [text, "1. e4 d5 2. exd5 Nf6 *"]),
    ["1) e4 (1) d4 d5 2) c4) e5", "1. e4 ( 1. d4 d5 2. c4 ) 1... e5 *"],
    ["1. e4 (1. d4 d5 2) e5", "1. e4 ( 1. d4 d5 ) 1... e5 *"],
    ...["O - O", "0 - 0", "o-o", "О-О", "0‑0"].map((move) => [
      `${CASTLING}1. ${move}`,
      `${CASTLING}1. O-O *`,
    ]),
    ...["bxa8=♕", "bxa8♕", "bxa8 = Q", "ba8q"].map((move) => [
      `${CASTLING}1. ${move}`,
      `${CASTLING}1. bxa8=Q+ *`,
    ]),
    [
      `${CASTLING}1. bxa8`,
      `line 1: illegal move "bxa8" at White's move 1; a promotion needs a piece, as in bxa8=Q+`,
    ],
    ...["?f3", "¤f3", "\ufffdf3"].map((move) => [
      `1. ${move}`,
      `line 1: unreadable move "${move}" at White's move 1`,
    ]),
  ]);
});

describe("tags", () => {
  it.each([
    "[WhiteElo 1500]",
    "[WhiteElo '1500']",
    '[WhiteElo: "1500"]',
    '[WhiteElo = "1500"]',
    "[WhiteElo=1500]",
    '[WhiteElo "1500]',
    '[WhiteElo 1500"]',
    '[WhiteElo "1500"',
    "[WhiteElo „1500“]",
    '[White Elo "1500"]',
    '[whiteelo "1500"]',
  ])("%s", (tag) => {
    const clean = `[WhiteElo "1500"] [White "O'Kelly, A."] 1. e4 *`;
    expect(rewritten(`${tag}\n[White O'Kelly, A.]\n\n1. e4 *\n`.repeat(2))).toBe(`${clean} | ${clean}`);
  });

  check([['[Event "a long\nname"]\n1. e4', '[Event "a long name"] 1. e4 *']]);

  const variantOf = (name) => {
    const [{ game }] = readPgn(`[Variant "${name}"] *`);
    return game && (isChess960(game) ? "960" : "standard");
  };
  it.each([
    ["standard", ["Regular", "Standard Chess", "normal", "from_position", "Blitz", " ", "?", "None"]],
    [
      "960",
      ["chess-960", "Chess_960", "Fischerandom", "Fischer Random Chess", "Chess960 (FRC)", "DFRC", "wild/fr"],
    ],
    [undefined, ["Crazyhouse", "Atomic960", "Antichess", "Three-check", "wild/5", "Шашки"]],
  ])("knows the variants that are %s", (variant, names) => {
    for (const name of names) expect(variantOf(name), name).toBe(variant);
  });
});

describe("small letters", () => {
  const BOTH = "1. d4 e6 2. Nc3 Bb4 3. Bd2 Bxc3 4. ";
  check([
    ["1. b4 e5 2. e3 d5 3. bb5+", "1. b4 e5 2. e3 d5 3. Bb5+ *"],
    ["1. b4 e5 2. e3 a6 3. bb5", "1. b4 e5 2. e3 a6 3. Bb5 *"],
    ["1. e4 e5 2. nf3 nc6 3. bc4 bf8c5 4. bxf7+ kxf7", "1. e4 e5 2. Nf3 Nc6 3. Bc4 Bc5 4. Bxf7+ Kxf7 *"],
    [`${BOTH}bxc3`, `${BOTH}bxc3 *`],
    [`${BOTH.toLowerCase()}bxc3`, `line 1: ambiguous move "bxc3" at White's move 4; it may be bxc3 or Bxc3`],
    [`${BOTH.toUpperCase()}BXC3`, `line 1: ambiguous move "BXC3" at White's move 4; it may be bxc3 or Bxc3`],
    ["1. e4 e5 2. bxc4", `line 1: illegal move "bxc4" at White's move 2`],
    ["1. ee4", `line 1: illegal move "ee4" at White's move 1`],
    ["1. e4 c5 2. d4 Cxd4", `line 1: unreadable move "Cxd4" at Black's move 2`],
  ]);
});

describe("text between games", () => {
  it.each([
    "=====",
    "-----",
    "* * *",
    "*** Round 3 ***",
    "My best games (2019)\n===",
    "Партия 3",
    "1. Runde",
    "3) Smith - Jones, 1-0 in 20 moves",
    "2024",
    "# B12 Caro-Kann",
    "Ruy Lopez: 1.e4 e5 2.Nf3 Nc6",
    "1.e4 repertoire",
    "```pgn",
    "[pgn]",
    "From: ann@example.org\nSubject: games\n\nHere they are!",
  ])("%j", (title) => {
    const game = '[White "a"]\n\n1. e4 1-0\n';
    expect(rewritten(`${title}\n${game}${title}\n\n${game}`)).toBe(
      '[White "a"] 1. e4 1-0 | [White "a"] 1. e4 1-0',
    );
  });

  check([
    [
      "Game 1\n1. e4 e5\n-----\n1. d4 *\nGame 3: 1. c4 *\n\nSent from my phone",
      "1. e4 e5 * | 1. d4 * | 1. c4 *",
    ],
    ['1. e4 e5\n\nRound two\n[White "a"]\n-----\n1. d4', '1. e4 e5 * | [White "a"] 1. d4 *'],
    ["[pgn]1. e4 *[/pgn]", "1. e4 *"],
    ["Moves: e4 e5\n2. Nf3", `line 1: unreadable move "Moves:" at White's move 1`],
    ["Hello", 'line 1: there is no game, only text such as "Hello"'],
    ["1. e4 *\n1. P-K4 P-K4", `1. e4 * | line 2: unreadable move "P" at White's move 1`],
    [
      '1. e4 e5\n\n2. Nf3 oops\n[White "a"] *',
      `line 3: unreadable move "oops" at Black's move 2 | [White "a"] *`,
    ],
    ["4k3/8/8/8/8/8/4P3/4K3 w - -\n1. e4", 'line 1: a FEN in PGN needs a tag, as in [FEN "..."]'],
  ]);

  it("gives the line of the game, not of its title", () =>
    expect([...readPgn("Title\n\n1. e4")][0].line).toBe(3));
});

describe("a number that contradicts its move", () => {
  const message = (move, place) => `line 1: the number of "${move}" contradicts its place, which is ${place}`;
  const ROOKS = fen("r3k3/8/8/8/8/8/8/4K2R b - - 0 30");
  check([
    ["1. e4 e6 2. d4 (2... e5)", message("2... e5", "White's move 2")],
    ["1. e4 e6 2. d4 (2. … e5)", message("2.… e5", "White's move 2")],
    ["1. e4 e6 2. d4 d5 (2. e5)", message("2. e5", "Black's move 2")],
    ["1. e4 e6 2. d4 (3. e5)", message("3. e5", "White's move 2")],
    ["1. e4 (1... c5)", message("1... c5", "White's move 1")],
    ["1. e4 2. e5", message("2. e5", "Black's move 1")],
    ["1. e4 e5 3. Nf3 Nc6\n4. Bb5", message("3. Nf3", "White's move 2")],
    ["1. e4 e5 3. Nf3 Nc6 3. Bb5", "1. e4 e5 2. Nf3 Nc6 3. Bb5 *"],
    ["1. e4 e5 (1. c5)", "1. e4 e5 ( 1... c5 ) *"],
    [`${ROOKS}1... Ra2 2. Rh2 Ra3 3. Rh3`, `${ROOKS}30... Ra2 31. Rh2 Ra3 32. Rh3 *`],
    [`${ROOKS}1. Ra2 Rh2 2. Ra3`, `${ROOKS}30... Ra2 31. Rh2 Ra3 *`],
  ]);
});

describe("a NAG before a move", () =>
  check([
    ["$10 1. e4", "$10 1. e4 *"],
    ['[White "a"]\n\n{start} = 1. e4', '[White "a"] $10 { start } 1. e4 *'],
    ["1. e4 ($142 1. d4)", "1. e4 ( $142 1. d4 ) *"],
    ["1. e4 e5 2. $142 Nf3", "1. e4 e5 2. Nf3 $142 *"],
  ]));

it("reads damaged text of all these kinds the same however it is cut, and writes what it reads back", () => {
  const text = `Round 1\n=====\n[WhiteElo 1500]\n[Result "1/2"]\n\n$10 1) e4‼ (=) e5 [x] 2) nf3 (2) bc4 ⊕) 1/2 - 1/2 (agreed)\n\n*** 2 ***\n1. d4 d5 draw\n\n1. c4 1:0\n`;
  fc.assert(
    fc.property(damagedText([text]), (damaged) => {
      rewritten(damaged);
      for (const { game } of readPgn(damaged))
        if (game) expect(Array.from(readPgn(makePgn(game)), (entry) => entry.game)).toEqual([game]);
    }),
    { numRuns: 500 },
  );
});
