/** Explains an error by the material that its refutation takes, or that the better line would have won. */
import {
  fromOf,
  isCapture,
  isPromotion,
  type Move,
  toOf,
  victimSquare,
} from "../../../engine/core/board/move.ts";
import type { Position } from "../../../engine/core/board/position.ts";
import { fileOf, PAWN, type PieceType, QUEEN, typeOf } from "../../../engine/core/board/types.ts";
import { FILE_LETTERS, squareName } from "../../../engine/formats/names.ts";
import type * as rules from "../../rules/types.ts";
import type { Reason } from "../types.ts";
import { lineText, listed } from "../wording.ts";
import { exchangeGain, Ledger, type Trade, VALUES, valueAt } from "./material.ts";
import { type FoundTactic, findTactic } from "./tactics.ts";

export interface Line {
  readonly moves: readonly Move[];
  readonly san: readonly string[];
}

/** An error, with both lines from the position before it. */
export interface Case {
  readonly position: Position;
  readonly fen: string;
  /** The move and its refutation. */
  readonly played: Line;
  readonly better: Line;
  /** In centipawns. */
  readonly fall: number;
}

/** A fall of more than this, in centipawns, has another cause than the one or two pawns that go with it. */
const LARGEST_FALL_FOR_PAWNS = [0, 450, 650];
/** In plies. A single pawn that goes later than this is an accident of the line. */
const LATEST_PAWN = 6;

const NAMES = [
  "",
  "pawn",
  "knight",
  "bishop",
  "rook",
  "queen",
  "king",
] as readonly string[] as rules.PieceType[];
const NUMBERS = ["", "a", "two", "three", "four", "five", "six", "seven", "eight"];

/** "the queen and two pawns". */
function piecesText(types: readonly PieceType[]): string {
  return listed(
    [...new Set(types)].map((type) => {
      const count = types.filter((each) => each === type).length;
      if (count > 1) return `${NUMBERS[count] ?? count} ${NAMES[type]}s`;
      return type === QUEEN ? "the queen" : `a ${NAMES[type]}`;
    }),
  );
}

const tradeText = ({ won, lost }: Trade): string =>
  piecesText(won) + (lost.length > 0 ? ` for ${piecesText(lost)}` : "");

function tacticText({ name, types }: FoundTactic): string {
  const [first, second] = types.map((type) => NAMES[type]);
  if (name === "fork") return `a fork of ${listed(types.map((type) => NAMES[type]))}`;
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
  material: { won: won.map((type) => NAMES[type]), lost: lost.map((type) => NAMES[type]) },
});

/** Whether the move takes the trade's main prize, in an exchange that wins by itself. */
const takesAtOnce = (position: Position, move: Move, { won }: Trade): boolean =>
  isCapture(move) &&
  valueAt(position, victimSquare(move)) === VALUES[won[0]] &&
  exchangeGain(position, move) > 0;

const isRecapture = ({ state }: Position, move: Move): boolean =>
  state.ply > 0 && isCapture(state.move) && isCapture(move) && toOf(move) === toOf(state.move);

/** The file of the pawn that is first to promote, among the moves at odd or even places. */
function promotingFile(moves: readonly Move[], parity: number): string {
  const move = moves.find((move, index) => index % 2 === parity && isPromotion(move)) as Move;
  return FILE_LETTERS[fileOf(fromOf(move))];
}

/** `trade` is the opponent's. The position is the one after the error. */
function describeLoss({ position, fen, played }: Case, trade: Trade): Reason {
  const line = played.san.slice(0, trade.plies);
  const [move, ...refutation] = played.moves.slice(0, trade.plies);
  if (trade.promoters.length > 0)
    return { kind: "allows promotion", text: `Lets the ${promotingFile(refutation, 0)}-pawn promote.`, line };
  const facts = { line, ...named(trade.lost, trade.won) };
  const isFree = exchangeGain(position, refutation[0]) > VALUES[typeOf(position.state.captured)];
  if (
    isFree &&
    takesAtOnce(position, refutation[0], trade) &&
    (trade.won.length === 1 || trade.lost.length === 0)
  ) {
    const square = victimSquare(refutation[0]);
    const victim = `the ${NAMES[typeOf(position.pieceAt(square))]} on ${squareName(square)}`;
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
  const blow = lineText(fen, [line[tactic.index + 1]], tactic.index + 1);
  const text = `Allows ${blow}, ${tacticText(tactic)}, and loses ${tradeText(trade)}.`;
  return { kind: "allows tactic", text, ...facts, ...tacticFacts(tactic, 1) };
}

function describeMiss({ position, fen, better }: Case, trade: Trade): Reason {
  const kind = "misses material";
  const [line, moves] = [better.san.slice(0, trade.plies), better.moves.slice(0, trade.plies)];
  const first = lineText(fen, line.slice(0, 1));
  if (trade.promoters.length > 0)
    return { kind, text: `Misses the promotion of the ${promotingFile(moves, 0)}-pawn by ${first}.`, line };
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

/** Whether the line's winner takes a pawn that the loser has just put there: the line's own sacrifice. */
const takesOfferedPawn = (moves: readonly Move[], plies: number): boolean =>
  plies > 2 &&
  isCapture(moves[plies - 1]) &&
  !isCapture(moves[plies - 2]) &&
  toOf(moves[plies - 1]) === toOf(moves[plies - 2]);

export function materialReason(error: Case): Reason | undefined {
  const { position, played, better, fall } = error;
  const us = position.sideToMove;
  const [move, ...refutation] = played.moves;
  const ours = new Ledger(position, better.moves, us);
  const theirs = new Ledger(position, played.moves, us ^ 1);
  const explains = (trade: Trade | undefined, winner: number, { moves }: Line): trade is Trade => {
    if (!trade || trade.promoters.includes(winner ^ 1)) return false;
    // Material explains an error only as far as the two lines differ in it: by their ends, or where it goes.
    const horizon = trade.plies + 2;
    const difference = Math.max(
      ours.finalGain + theirs.finalGain,
      ours.gainAfter(horizon) + theirs.gainAfter(horizon),
    );
    if (3 * difference < trade.gain) return false;
    if (trade.won[0] !== PAWN) return true;
    if (trade.gain === 1 && (trade.plies > LATEST_PAWN || takesOfferedPawn(moves, trade.plies))) return false;
    return fall <= (LARGEST_FALL_FOR_PAWNS[difference] ?? Infinity);
  };
  let loss = theirs.lastingGain();
  const miss = ours.lastingGain();
  // What the played move wins as well has not been missed.
  const alsoWon = new Ledger(position, played.moves, us).lastingGain();
  const takesToo = ({ won: [prize] }: Trade): boolean =>
    VALUES[alsoWon?.won[0] ?? 0] >= VALUES[prize] ||
    (prize !== PAWN && isCapture(move) && valueAt(position, toOf(move)) >= VALUES[prize]);
  const isMissed = explains(miss, us, better) && !takeTheSame(error) && !takesToo(miss);
  // A recapture wins nothing: it ends a trade, and the count starts after it.
  const endsTrade =
    isRecapture(position, move) && VALUES[typeOf(position.state.captured)] === valueAt(position, toOf(move));
  position.makeMove(move);
  if (!loss && endsTrade) {
    const rest = new Ledger(position, refutation, us ^ 1).lastingGain();
    loss = rest && { ...rest, plies: rest.plies + 1 };
  }
  const reason =
    explains(loss, us ^ 1, played) && !(isMissed && miss.gain > loss.gain)
      ? describeLoss(error, loss)
      : undefined;
  position.unmakeMove();
  return reason ?? (isMissed ? describeMiss(error, miss) : undefined);
}

const takeTheSame = ({
  played: {
    moves: [move],
  },
  better: {
    moves: [best],
  },
}: Case): boolean => isCapture(move) && isCapture(best) && toOf(move) === toOf(best);

/** For a capture that costs no material: it is made with the wrong piece, or should not have been made. */
export function tradeReason(error: Case): Reason | undefined {
  const { position, fen, played, better } = error;
  const [move, reply] = played.moves;
  if (!isCapture(move)) return undefined;
  const kind = "bad trade";
  const nameAt = (square: number): string => NAMES[typeOf(position.pieceAt(square))];
  const square = squareName(toOf(move));
  if (takeTheSame(error)) {
    if (fromOf(move) === fromOf(better.moves[0])) return undefined;
    const verb = isRecapture(position, move) ? "Recaptures" : "Takes";
    const [used, right] = [move, better.moves[0]].map((each) => nameAt(fromOf(each)));
    const text = `${verb} on ${square} with the ${used === right ? `wrong ${used}` : `${used} instead of the ${right}`}.`;
    return { kind, text, line: played.san.slice(0, 1) };
  }
  const [given, taken] = [nameAt(fromOf(move)), nameAt(victimSquare(move))];
  const isEven = valueAt(position, fromOf(move)) === valueAt(position, toOf(move)) && given !== "pawn";
  // A better line that makes the same trade later differs in something else.
  const comesAnyway = better.moves.slice(0, LATEST_PAWN).includes(move);
  if (
    !isEven ||
    comesAnyway ||
    reply === undefined ||
    toOf(reply) !== toOf(move) ||
    isRecapture(position, move)
  )
    return undefined;
  const pieces = given === taken ? `${given}s` : `${given} for ${taken}`;
  const text = `Trades ${pieces} on ${square}, which helps the opponent after ${lineText(fen, [played.san[1]], 1)}.`;
  return { kind, text, line: played.san.slice(0, 2) };
}
