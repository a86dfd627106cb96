import { describe, expect, it } from "vitest";
import { readPgn } from "../../engine/formats/pgn/reader.ts";
import { Random } from "../../engine/play/random.ts";
import { History } from "../../src/review/history.ts";
import { findReason } from "../../src/review/reasons/reason.ts";
import { Game, START_FEN } from "../../src/rules/index.ts";
import { checkClaim } from "./claims.ts";
import { cp, gameFrom, mate } from "./support.ts";

const scoreOf = (text) =>
  text.startsWith("#") ? mate(Number(text.slice(1))) : cp(Math.round(100 * Number(text)));

/** The scores are the mover's. The moves before a "/" lead up to the error. */
function moveFrom(fen, scores, played, better) {
  const [line, lead = ""] = played.split(" / ").reverse();
  const [san, ...refutation] = line.split(" ");
  const betterLine = better.split(" ");
  const before = new Game({ fen, moves: lead.split(" ").filter(Boolean) });
  const [{ game }] = readPgn(gameFrom(fen, `${lead} ${san}`.trim()));
  const [first, second] = scores.split(" ").map(scoreOf);
  const after = { score: { unit: second.unit, value: 0 - second.value }, line: refutation };
  const reason = findReason(
    new History(game),
    before.history.length,
    { score: first, line: betterLine },
    after,
  );
  return { before, move: { fen: before.fen, san, color: before.turn, reason, betterLine, refutation } };
}

const FORK = [
  "8/8/8/8/p1k5/Bp4r1/1R1K4/8 w - - 26 68",
  "-0.4 -4.1",
  "Bd6 Rd3+ Kc1 Rxd6 Rh2 a3",
  "Rb1 Rg2+ Ke3 Ra2",
];

describe("a reason", () => {
  it.each([
    [
      "Allows mate in 1.",
      "r1bqkbnr/pppp1ppp/2n5/4p2Q/2B1P3/8/PPPP1PPP/RNB1K1NR b KQkq - 3 3",
      "0.3 #-1",
      "Nf6 Qxf7#",
      "g6 Qf3",
    ],
    ["Misses mate in 1 by 1. Qa8#.", "6k1/5ppp/8/8/8/8/Q4PPP/RR4K1 w - - 0 1", "#1 12", "Qxf7+ Kxf7", "Qa8#"],
    ["Gives stalemate.", "k7/8/1K6/8/8/8/8/2Q5 w - - 0 1", "12 0", "Qc7", "Qc6+"],
    [
      "Hangs the knight on d7.",
      "rn3rk1/ppp2p2/5p1p/8/4R3/5P2/PPP2P1P/3R2K1 b - - 1 16",
      "4.6 -1.9",
      "Nd7 Rxd7 b5",
      "Na6 Rg4+ Kh7",
    ],
    [
      "Hangs the knight on f7, and gets only a pawn for it.",
      "r1bqkb1r/pppp1p1p/2n3p1/4p1Nn/4P3/2PP4/PP3PPP/RNBQKB1R w KQkq - 1 6",
      "0.1 -3",
      "Nxf7 Kxf7 g3 Nf6",
      "Be2 h6 Nf3",
    ],
    [
      "Leaves the knight on e5 hanging.",
      "r1bqkbnr/p1pp1ppp/1p6/4n3/4P3/2N2N2/PPP2PPP/R1BQKB1R b KQkq - 1 6",
      "-1.7 -4.5",
      "Bb7 Nxe5 Bb4 Bd3",
      "Nxf3+ Qxf3 Bb7 Bf4",
    ],
    ["Allows 68... Rd3+, a fork of king and bishop, and loses a bishop.", ...FORK],
    [
      "Allows 19... Bxb4, a skewer of queen and rook, and loses a rook for a bishop.",
      "r1r3k1/2q2ppp/4p3/p1bp4/1p6/1NP1P2P/PP1Q1PP1/R3R1K1 w - - 0 19",
      "0 -3.9",
      "cxb4 Bxb4 Qe2 Bxe1 Qxe1 Qb6 Rb1",
      "Rac1 Qb6 Nxc5 Rxc5 cxb4 axb4",
    ],
    [
      "Allows 19... Bg5, an attack on the queen, which is pinned to the king, and loses the queen for a bishop.",
      "1r1q1rk1/p3bpp1/8/3p3p/Bp2nQ2/5N1P/PPP2PP1/2KRR3 w - - 2 19",
      "2.1 -6.3",
      "Ne5 Bg5 g3 Bxf4+ gxf4 Qf6 Kb1",
      "Rxe4 Bd6 Re5 f6",
    ],
    [
      "Allows 27. Rd2, which traps the knight, and loses a knight for two pawns.",
      "1r1q3k/1p3prp/p2p1p2/2pBpP2/2P4Q/3n2PP/1P3P2/R2R2K1 b - - 1 26",
      "0.1 -2",
      "Nxb2 Rd2 Nxc4 Qxc4 b5 Qe2",
      "Nb4 Be4 b5 b3",
    ],
    [
      "Allows 22. Qg5, which threatens mate, and loses a rook for a bishop.",
      "r4rk1/p1qn1pp1/2p1p2B/2bpP3/8/5N2/P4PPP/1RQ2RK1 b - - 0 21",
      "2.4 -1.3",
      "Rab8 Qg5 g6 Bxf8 Bxf8 h4 Bg7",
      "Rfb8 Bf4 Be7",
    ],
    [
      "Allows 6. Nxf7 Kxf7 7. Bg6+, a discovered attack on the queen, and loses the queen and a pawn for a bishop and a knight.",
      "rnbqkb1r/ppp1pppp/5n2/6N1/8/3B4/PPP2PPP/RNBQK2R b KQkq - 0 5",
      "1.1 -2.9",
      "h6 Nxf7 Kxf7 Bg6+ Kxg6 Qxd8 Nc6 Qd1",
      "Nc6 Nc3 h6 Nge4",
    ],
    [
      "Loses a knight after 13. Qxd8.",
      "rn1qk2r/ppp2pp1/5n1p/8/4b3/2B2N2/PPP2PPP/R2QR1K1 b kq - 0 12",
      "4.1 0.1",
      "O-O Qxd8 Rxd8 Bxf6 Re8 Nd2 Bc6 Bc3",
      "Qxd1 Raxd1 O-O Nh4",
    ],
    [
      "Misses the win of a rook for a knight by 14... Nf2, a fork of queen and rook.",
      "r2q1rk1/1p2ppbp/p2p2p1/2p4n/2P1PP2/P1Nn2PP/1P1P2BK/R1BQ3R b - - 2 14",
      "2.4 0.2",
      "Bd4 Qf3 Nxc1 Raxc1 b5",
      "Nf2 Qe1 Nxh1 Bxh1 Rb8 a4",
    ],
    [
      "Misses the recapture 4. bxc3.",
      "rnbqk1nr/pppp1ppp/4p3/8/1b1P4/2N5/PPP1PPPP/R1BQKBNR w KQkq - 2 3",
      "0.5 -4",
      "e4 Bxc3+ / Ke2 Ba5",
      "bxc3 d6",
    ],
    [
      "Lets the a-pawn promote.",
      "8/8/8/8/p2K4/8/7P/7k w - - 0 50",
      "0 -9",
      "Ke5 a3 h4 a2 h5 a1=Q+ Kf5",
      "Kc3 Kxh2 Kb4",
    ],
    [
      "Allows a perpetual check.",
      "3q3r/5pk1/p1R1b3/1p4p1/1Q1Pp1P1/P3P2P/5PK1/2R5 w - - 2 30",
      "5.3 0",
      "Rxa6 Qf6 Rh1 Qf3+ Kg1 Qd1+ Kg2 Qf3+ Kg1",
      "Qd6 Qxd6 Rxd6",
    ],
    [
      "Misses a perpetual check by 29... Qb6+.",
      "3q1r2/4k1pp/P1p1p3/8/2P2n2/8/1P1Q2PP/R1B3K1 b - - 0 29",
      "0 -4.2",
      "Nd3 Qg5+ Kf7",
      "Qb6+ Kh1 Nh3 Qe1 Nf2+ Kg1 Ng4+ Kh1 Nf2+ Kg1",
    ],
    [
      "Takes on b5 with the knight instead of the bishop.",
      "rn2kbnr/p3qppp/2p5/1p3b2/2B5/1QNpBN2/PP3PPP/R3K2R w KQkq - 0 10",
      "0.9 -0.8",
      "Nxb5 Nf6",
      "Bxb5 Nf6",
    ],
    [
      "Trades bishop for knight on c6, which helps the opponent after 11... Nxc6.",
      "r1b1k2r/p3nppp/1pnbp3/1Bp5/1P2P3/2P2N2/P4PPP/RNB2RK1 w kq - 2 11",
      "1.4 -0.9",
      "Bxc6+ Nxc6 Rd1 Ke7",
      "Rd1 Bc7 bxc5 bxc5",
    ],
    [
      "Throws away a won ending: the score goes from +9.0 to 0.0.",
      "8/4k3/8/8/4K3/4P3/8/8 w - - 0 60",
      "9 0",
      "Kd3 Ke6",
      "Ke5 Kd7",
    ],
  ])("says: %s", (text, ...error) => {
    const { before, move } = moveFrom(...error);
    expect(move.reason.text).toBe(text);
    checkClaim(move, before);
  });

  it.each([
    [
      "a piece that is won back",
      "r1bqkb1r/pppp1ppp/2n2n2/4p3/2B1P3/2N2N2/PPPP1PPP/R1BQK2R b KQkq - 5 4",
      "0 -2",
      "Nxe4 Nxe4 d5 Bd3 dxe4 Bxe4 Bd6",
      "Bc5 d3",
    ],
    [
      "a line that ends in the middle of a trade",
      "r1bqkbnr/pppp1ppp/2n5/1B2p3/4P3/5N2/PPPP1PPP/RNBQK2R b KQkq - 3 3",
      "0 -2",
      "a6 Bxc6",
      "Nf6 d3",
    ],
    [
      "a piece that the better move loses too",
      "r3k2r/2N2ppp/8/8/8/8/PP3PPP/2K3RR b - - 0 30",
      "-2 -5",
      "Kd8 Nxa8 Kc8",
      "Kd7 Nxa8 Kc8",
    ],
    [
      "a pawn, when the score says that it is more",
      "rn3rk1/p4pp1/1p2p2p/q2p1b2/2PPnB2/PQ2PN2/4BPPP/2R2RK1 b - - 0 14",
      "0 -9",
      "g6 Bxh6 Rc8 h3",
      "Nd7 h3",
    ],
    [
      "a pawn that the line itself offers",
      "r2q1rk1/ppp3p1/2nb1n1p/3pp2b/4Pp2/1PPP1N1P/PBQNBPP1/R3K2R w KQ - 0 12",
      "0.8 -0.9",
      "O-O-O Qe7 exd5 Nxd5 d4 exd4 Bc4 Qf7",
      "exd5 Nxd5 b4 Qe7",
    ],
    [
      "a mate that the line does not show",
      "6k1/5ppp/8/8/8/8/Q4PPP/RR4K1 w - - 0 1",
      "#3 2",
      "h3 h6",
      "Qa7 h6",
    ],
  ])("is not %s", (_, ...error) => {
    expect(moveFrom(...error).move.reason).toMatchObject({
      kind: "unexplained",
      text: expect.stringMatching(/^The score goes from/),
    });
  });

  it.each([
    { text: "Allows 68... Rd3+, a fork of king and bishop, and loses a rook." },
    { material: { won: [], lost: ["rook"] } },
    { tactic: { name: "fork", index: 1, targets: ["d2", "b2"] } },
    { tactic: { name: "skewer", index: 1, targets: ["d2", "d6"] } },
    { line: ["Bd6", "Rd3+", "Kc1"] },
  ])("that is false fails the check: %j", (lie) => {
    const { before, move } = moveFrom(...FORK);
    expect(() => checkClaim({ ...move, reason: { ...move.reason, ...lie } }, before)).toThrow();
  });
});

it("makes no false claim about random lines", () => {
  const random = new Random(1);
  function randomLine(fen, plies) {
    const game = new Game({ fen });
    while (game.history.length < plies && !game.outcome) {
      const moves = game.legalMoves();
      const noisy = moves.filter(
        ({ captured, promotion, san }) => captured || promotion || san.endsWith("+"),
      );
      game.play(random.pick(random.pick([moves, noisy.length > 0 ? noisy : moves])));
    }
    return game;
  }
  const sanOf = ({ history }) => history.map(({ san }) => san).join(" ");
  const kinds = new Set();
  for (let count = 300, fen = START_FEN; count > 0; count--) {
    const lead = randomLine(fen, 2);
    fen = lead.outcome || lead.fen.endsWith(" 60") ? START_FEN : lead.fen;
    if (lead.outcome) continue;
    const [played, better] = [0, 1].map(() => sanOf(randomLine(lead.fen, random.pick([3, 5, 8]))));
    const { before, move } = moveFrom(lead.startFen, "1 -3", `${sanOf(lead)} / ${played}`, better);
    checkClaim(move, before);
    kinds.add(move.reason.kind);
  }
  expect(kinds.size).toBeGreaterThan(5);
});
