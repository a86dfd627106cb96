/**
 * MTD proves bounds, and never walks down a principal variation. The line is rebuilt afterwards from the
 * moves that the transposition table holds.
 */
import type { Core } from "../bridge/core.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { isMate, MAX_PLY, pliesToMate, UNMEASURED_WIN } from "../core/score.ts";

export interface Line {
  readonly score: number;
  /** Set if the true score may be higher ("lower") or lower ("upper"). */
  readonly bound?: "lower" | "upper";
  /** Legal, never empty, and not going on after the game has ended. */
  readonly moves: readonly Move[];
}

/** A mate is announced only together with a line that ends in it. */
export function buildLine(core: Core, firstMove: Move, score: number, depth: number): Line {
  if (isMate(score)) {
    const moves = buildMatingLine(core, firstMove, score, depth);
    if (moves) return { score, moves };
  }
  const moves = follow(core, firstMove, Math.max(depth, 2), () => legalHashMove(core));
  return { score: isMate(score) ? Math.sign(score) * UNMEASURED_WIN : score, moves };
}

function follow({ board }: Core, firstMove: Move, length: number, choose: (ply: number) => Move): Move[] {
  const moves: Move[] = [];
  for (let move = firstMove; move !== NO_MOVE; ) {
    moves.push(move);
    board.makeMove(move);
    move = moves.length < length && !board.ending ? choose(moves.length) : NO_MOVE;
  }
  for (const _ of moves) board.unmakeMove();
  return moves;
}

function legalHashMove({ board, hashMove }: Core): Move {
  return board.isLegal(hashMove) ? hashMove : NO_MOVE;
}

function buildMatingLine(core: Core, firstMove: Move, score: number, depth: number): Move[] | undefined {
  const { board } = core;
  const length = pliesToMate(score);
  if (length >= MAX_PLY) return undefined;
  const moves = follow(core, firstMove, length, (ply) =>
    moveThatHolds(core, ply % 2 === 0 ? score : -score, Math.min(length - ply, depth)),
  );
  for (const move of moves) board.makeMove(move);
  const endsInMate = moves.length === length && board.ending === "checkmate";
  for (const _ of moves) board.unmakeMove();
  return endsInMate ? moves : undefined;
}

/**
 * A move worth at least `value`: for the winner one that mates in time, for the loser one that lasts long
 * enough. Where the proof has been overwritten, null-window searches of growing depth find it again.
 */
function moveThatHolds(core: Core, value: number, deepest: number): Move {
  const hint = legalHashMove(core);
  if (hint !== NO_MOVE && core.hasLowerBound(value)) return hint;

  const moves = core.board.legalMoves().sort((a, b) => Number(b === hint) - Number(a === hint));
  if (moves.length === 1) return moves[0];
  // A shallow search proves a mate, but only a deep one shows that there is no quicker mate.
  for (let depth = value > 0 ? 1 : deepest; depth <= deepest; depth++) {
    for (const move of moves) {
      if (core.isStopped) return hint;
      if (core.testMove(move, value, depth)) return move;
    }
  }
  return hint;
}
