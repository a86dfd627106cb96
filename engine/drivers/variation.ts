/**
 * MTD proves bounds, and never walks down a principal variation. The line is rebuilt afterwards from the
 * moves that the table holds.
 */
import { endingOf } from "../core/board/draws.ts";
import { isLegal } from "../core/board/legality.ts";
import { type Move, NO_MOVE } from "../core/board/move.ts";
import { legalMoves } from "../core/board/movegen.ts";
import type { SearchContext } from "../core/search/context.ts";
import { ALL_NODE } from "../core/search/frame.ts";
import { searchNode } from "../core/search/node.ts";
import { isMate, MAX_PLY, pliesToMate, UNMEASURED_WIN } from "../core/search/score.ts";
import { NO_DRAFT } from "../core/search/table.ts";

export interface Line {
  readonly score: number;
  /** Legal, never empty, and not going on after the game has ended. */
  readonly moves: readonly Move[];
}

/** A mate is announced only together with a line that ends in it. */
export function buildLine(search: SearchContext, firstMove: Move, score: number, depth: number): Line {
  if (isMate(score)) {
    const moves = buildMatingLine(search, firstMove, score, depth);
    if (moves) return { score, moves };
  }
  const moves = follow(search, firstMove, Math.max(depth, 2), (ply) => tableMove(search, ply));
  return { score: isMate(score) ? Math.sign(score) * UNMEASURED_WIN : score, moves };
}

function follow(
  search: SearchContext,
  firstMove: Move,
  length: number,
  choose: (ply: number) => Move,
): Move[] {
  const { position } = search;
  const moves: Move[] = [];
  for (let move = firstMove; move !== NO_MOVE; ) {
    moves.push(move);
    position.makeMove(move);
    move = moves.length < length && !endingOf(position) ? choose(moves.length) : NO_MOVE;
  }
  for (const _ of moves) position.unmakeMove();
  return moves;
}

function tableMove({ position, table }: SearchContext, ply: number): Move {
  table.probe(position, ply);
  return isLegal(position, table.move) ? table.move : NO_MOVE;
}

function buildMatingLine(
  search: SearchContext,
  firstMove: Move,
  score: number,
  depth: number,
): Move[] | undefined {
  const { position } = search;
  const length = pliesToMate(score);
  if (length >= MAX_PLY) return undefined;
  const moves = follow(search, firstMove, length, (ply) =>
    moveThatHolds(search, ply % 2 === 0 ? score : -score, Math.min(length - ply, depth), ply),
  );
  for (const move of moves) position.makeMove(move);
  const endsInMate = moves.length === length && endingOf(position) === "checkmate";
  for (const _ of moves) position.unmakeMove();
  return endsInMate ? moves : undefined;
}

/**
 * A move worth at least `value`: for the winner one that mates in time, for the loser one that lasts long
 * enough. Where the table has lost the proof, null-window searches of growing depth find it again.
 */
function moveThatHolds(search: SearchContext, value: number, deepest: number, ply: number): Move {
  const { position, table } = search;
  const hint = tableMove(search, ply);
  if (hint !== NO_MOVE && table.lowerDraft !== NO_DRAFT && table.lower === value) return hint;

  const moves = legalMoves(position).sort((a, b) => Number(b === hint) - Number(a === hint));
  if (moves.length === 1) return moves[0];
  // A shallow search proves a mate, but only a deep one shows that there is no quicker mate.
  for (let depth = value > 0 ? 1 : deepest; depth <= deepest; depth++) {
    for (const move of moves) {
      if (search.stopped) return hint;
      search.makeMove(move);
      const score = 0 - searchNode(search, 0 - value, 1 - value, depth - 1, ply + 1, ALL_NODE);
      position.unmakeMove();
      if (score >= value && !search.stopped) return move;
    }
  }
  return hint;
}
