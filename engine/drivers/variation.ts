/**
 * MTD proves bounds, and never walks down a principal variation. The line is rebuilt afterwards from the
 * moves that the transposition table holds.
 */
import type { Core } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { isMate, MAX_PLY, NO_SCORE, pliesToMate, UNMEASURED_WIN } from "../core/score.ts";

export interface Line {
  readonly score: number;
  /** Set if the true score may be higher ("lower") or lower ("upper"). */
  readonly bound?: "lower" | "upper";
  /** Legal, never empty, and not going on after the game has ended. */
  readonly moves: readonly Move[];
  /** The tablebases prefer another line's move, though it may have the same score. */
  readonly isOutranked?: boolean;
}

/** A mate is announced only together with a line that ends in it. */
export function buildLine(core: Core, firstMove: Move, score: number, depth: number): Line {
  const mating = isMate(score) && buildMatingLine(core, firstMove, score, depth);
  if (mating) return mating;
  const { moves } = follow(core, firstMove, Math.max(depth, 2), () => legalHashMove(core));
  return { score: isMate(score) ? Math.sign(score) * UNMEASURED_WIN : score, moves };
}

function follow(
  { board }: Core,
  firstMove: Move,
  length: number,
  choose: (ply: number) => Move,
): { moves: Move[]; endsInMate: boolean } {
  const moves: Move[] = [];
  for (let move = firstMove; move !== NO_MOVE; ) {
    moves.push(move);
    board.makeMove(move);
    move = moves.length < length && !board.ending ? choose(moves.length) : NO_MOVE;
  }
  const endsInMate = board.ending === "checkmate";
  for (const _ of moves) board.unmakeMove();
  return { moves, endsInMate };
}

function legalHashMove({ board, hashMove }: Core): Move {
  return board.isLegal(hashMove) ? hashMove : NO_MOVE;
}

function buildMatingLine(core: Core, firstMove: Move, score: number, depth: number): Line | undefined {
  const length = pliesToMate(score);
  if (length >= MAX_PLY) return undefined;
  const { moves, endsInMate } = follow(core, firstMove, length, (ply) => {
    const value = ply % 2 === 0 ? score : -score;
    const deepest = Math.min(length - ply, depth);
    return value > 0 ? matingMove(core, value, deepest) : longestDefence(core, value, deepest);
  });
  if (!endsInMate || (length - moves.length) % 2 !== 0) return undefined;
  // Parts of the proof may have been shortened since, and then all that is known is that it takes no longer.
  return moves.length === length ? { score, moves } : { score, moves, bound: score > 0 ? "lower" : "upper" };
}

/** Where the proof has been overwritten, null-window searches of growing depth find it again. */
function matingMove(core: Core, value: number, deepest: number): Move {
  const hint = legalHashMove(core);
  if (hint !== NO_MOVE && core.storedLowerBound >= value) return hint;
  const moves = core.board.legalMoves().sort((a, b) => Number(b === hint) - Number(a === hint));
  for (let depth = 1; depth <= deepest && !core.isStopped; depth++) {
    const found = moves.find((move) => core.testMove(move, value, depth));
    if (found !== undefined) return found;
  }
  return hint;
}

/** A move after which the winner has no quicker mate than the score allows, as far as is known. */
function longestDefence(core: Core, value: number, deepest: number): Move {
  const { board } = core;
  const defences = board.legalMoves().map((move) => {
    board.makeMove(move);
    const proven = core.storedLowerBound;
    board.unmakeMove();
    return { move, proven: isMate(proven) ? proven : NO_SCORE };
  });
  const holding =
    defences.find(({ proven }) => proven === -value) ??
    defences.find(({ move, proven }) => proven < -value && core.testMove(move, value, deepest));
  return (holding ?? defences.reduce((longest, other) => (other.proven < longest.proven ? other : longest)))
    .move;
}
