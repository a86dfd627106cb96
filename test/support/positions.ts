import fc from "fast-check";
import { withDrawnMaterial } from "../../engine/core/eval/drawn-material.ts";
import { knownScore } from "../../engine/core/eval/known-endings.ts";
import { NO_SCORE } from "../../engine/core/score.ts";
import { parseFen, START_FEN } from "../../engine/formats/fen.ts";
import { parseUci } from "../../engine/formats/notation.ts";
import { legalMoves } from "../../engine/formats/rules.ts";
import { Random } from "../../engine/play/random.ts";

export const KIWIPETE = "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1";
export const PINNED_PAWNS = "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1";
export const PROMOTIONS = "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1";
export const CHESS960 = "1rk3r1/pppppppp/8/8/8/8/PPPPPPPP/RK2R3 w EAgb - 0 1";
export const STARTS = [
  START_FEN,
  KIWIPETE,
  PINNED_PAWNS,
  PROMOTIONS,
  CHESS960,
  "rr4kr/6p1/8/3p4/4P3/8/8/4RKRR w GEhb - 0 1",
];

export function positionAfter(fen, moves = "") {
  const position = parseFen(fen);
  for (const text of moves.split(" ").filter(Boolean)) position.makeMove(parseUci(position, text));
  return position;
}

export const randomGames = (starts = STARTS, longest = 80) =>
  fc.record({ fen: fc.constantFrom(...starts), seed: fc.nat(), plies: fc.nat(longest) });

/** Plays a game of `randomGames`, showing `visit` each position that has a move, and returns the last of those. */
export function playOut({ fen, seed, plies }, visit = () => {}) {
  const position = parseFen(fen);
  const random = new Random(seed);
  for (let ply = 0; ; ply++) {
    visit(position, random);
    if (ply === plies) return position;
    position.makeMove(random.pick(legalMoves(position)));
    if (legalMoves(position).length === 0) {
      position.unmakeMove();
      return position;
    }
  }
}

/** The same position with the colours exchanged. */
export function flipColours(fen) {
  const swapCase = (text) => text.replace(/[a-z]/gi, (c) => (c < "a" ? c.toLowerCase() : c.toUpperCase()));
  const [board, side] = fen.split(" ");
  return `${swapCase(board.split("/").reverse().join("/"))} ${side === "w" ? "b" : "w"}`;
}

/** Texts made from good ones by cutting, dropping and inserting. */
export function damagedText(samples) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.oneof(fc.string({ unit: "binary", maxLength: 3 }), fc.string({ maxLength: 3 })),
  );
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((text, [place, dropped, inserted]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + inserted + text.slice(at + dropped);
      }, sample),
    );
}

/** Whether no rule for endings changes the network's score. */
export const isLeftToNetwork = (position) =>
  knownScore(position) === NO_SCORE &&
  [-100, 100].every((score) => withDrawnMaterial(position, score) === score);
