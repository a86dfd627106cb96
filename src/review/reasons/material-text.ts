/** Puts a loss or a missed win of material into words, with the tactic behind it. */
import {
  fromOf,
  isCapture,
  isPromotion,
  type Move,
  toOf,
  victimSquare,
} from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { fileOf, type PieceType, QUEEN, typeOf } from "../../../engine/core/board/types.ts";
import { FILE_LETTERS, squareName } from "../../../engine/formats/names.ts";
import type { Reason } from "../types.ts";
import { lineText, listed } from "../wording.ts";
import { type Case, isRecapture, pieceName } from "./case.ts";
import { exchangeGain, type Trade, VALUES, valueAt } from "./material.ts";
import { type FoundTactic, findTactic } from "./tactics.ts";

const NUMBERS = ["", "a", "two", "three", "four", "five", "six", "seven", "eight"];

/** "the queen and two pawns". */
function piecesText(types: readonly PieceType[]): string {
  return listed(
    [...new Set(types)].map((type) => {
      const count = types.filter((each) => each === type).length;
      if (count > 1) return `${NUMBERS[count] ?? count} ${pieceName(type)}s`;
      return type === QUEEN ? "the queen" : `a ${pieceName(type)}`;
    }),
  );
}

const tradeText = ({ won, lost }: Trade): string =>
  piecesText(won) + (lost.length > 0 ? ` for ${piecesText(lost)}` : "");

function tacticText({ name, types }: FoundTactic): string {
  const [first, second] = types.map(pieceName);
  if (name === "fork" && types.length === 2 && first === second) return `a fork of two ${first}s`;
  if (name === "fork") return `a fork of ${listed(types.map(pieceName))}`;
  if (name === "skewer") return `a skewer of ${first} and ${second}`;
  if (name === "pin") return `an attack on the ${first}, which is pinned to the ${second}`;
  if (name === "mate threat") return "which threatens mate";
  if (name === "trap") return `which traps the ${first}`;
  return first === "king" ? "a discovered check" : `a discovered attack on the ${first}`;
}

const tacticFacts = ({ name, index, targets }: FoundTactic, offset: number): Pick<Reason, "tactic"> => ({
  tactic: { name, index: index + offset, targets: targets.map(squareName) },
});

const named = (won: readonly PieceType[], lost: readonly PieceType[]): Pick<Reason, "material"> => ({
  material: { won: won.map(pieceName), lost: lost.map(pieceName) },
});

/** Whether the move takes the trade's main prize, in an exchange that wins by itself. */
const takesAtOnce = (position: Position, move: Move, { won }: Trade): boolean =>
  isCapture(move) &&
  valueAt(position, victimSquare(move)) === VALUES[won[0]] &&
  exchangeGain(position, move) > 0;

/** The file on which the side that begins the line first promotes. */
function promotingFile(moves: readonly Move[]): string {
  const move = moves.find((move, index) => index % 2 === 0 && isPromotion(move)) as Move;
  return FILE_LETTERS[fileOf(fromOf(move))];
}

/** `trade` is the opponent's. The position is the one after the error. */
export function describeLoss({ position, fen, played }: Case, trade: Trade): Reason {
  const line = played.san.slice(0, trade.plies);
  const [move, ...refutation] = played.moves.slice(0, trade.plies);
  if (trade.promoters.length > 0)
    return { kind: "allows promotion", text: `Lets the ${promotingFile(refutation)}-pawn promote.`, line };
  const facts = { line, ...named(trade.lost, trade.won) };
  const isFree = exchangeGain(position, refutation[0]) > VALUES[typeOf(position.state.captured)];
  if (
    isFree &&
    takesAtOnce(position, refutation[0], trade) &&
    (trade.won.length === 1 || trade.lost.length === 0)
  ) {
    const square = victimSquare(refutation[0]);
    const victim = `the ${pieceName(typeOf(position.pieceAt(square)))} on ${squareName(square)}`;
    const deed = square === toOf(move) ? `Hangs ${victim}` : `Leaves ${victim} hanging`;
    const rest =
      trade.lost.length > 0
        ? `, and gets only ${piecesText(trade.lost)} for it`
        : trade.won.length > 1
          ? `, and loses ${piecesText(trade.won)} in all`
          : "";
    return { kind: "hangs material", text: `${deed}${rest}.`, ...facts };
  }
  const tactic = findTactic(position, refutation, trade.won[0]);
  if (!tactic)
    return {
      kind: "loses material",
      text: `Loses ${tradeText(trade)} after ${lineText(fen, [line[1]], 1)}.`,
      ...facts,
    };
  const blow = lineText(fen, line.slice(1, tactic.index + 2), 1);
  const text = `Allows ${blow}, ${tacticText(tactic)}, and loses ${tradeText(trade)}.`;
  return { kind: "allows tactic", text, ...facts, ...tacticFacts(tactic, 1) };
}

export function describeMiss({ position, fen, better }: Case, trade: Trade): Reason {
  const kind = "misses material";
  const [line, moves] = [better.san.slice(0, trade.plies), better.moves.slice(0, trade.plies)];
  const first = lineText(fen, line.slice(0, 1));
  if (trade.promoters.length > 0)
    return { kind, text: `Misses the promotion of the ${promotingFile(moves)}-pawn by ${first}.`, line };
  const facts = { line, ...named(trade.won, trade.lost) };
  const isImmediate = takesAtOnce(position, moves[0], trade);
  if (isImmediate && isRecapture(position, moves[0]))
    return { kind, text: `Misses the recapture ${first}.`, ...facts };
  const tactic = isImmediate ? undefined : findTactic(position, moves, trade.won[0]);
  if (!tactic) return { kind, text: `Misses the win of ${tradeText(trade)} by ${first}.`, ...facts };
  const blow = lineText(fen, line.slice(0, tactic.index + 1));
  const text = `Misses the win of ${tradeText(trade)} by ${blow}, ${tacticText(tactic)}.`;
  return { kind, text, ...facts, ...tacticFacts(tactic, 0) };
}
