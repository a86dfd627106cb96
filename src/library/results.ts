/** The engine's reports, as the library gives them. */

import type { Move } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { INFINITE, isMate, movesToMate } from "../../engine/core/score.ts";
import type { LinesReport, PassReport } from "../../engine/drivers/reports.ts";
import { makeSan, makeUci } from "../../engine/formats/notation.ts";
import type { MoveLikelihood as Likelihood } from "../../engine/play/human/player.ts";
import { materialShare, winDrawLoss } from "../../engine/play/win-model.ts";
import type { Settings } from "../../engine/settings.ts";
import type { Analysis, MoveLikelihood, Pass, Score, Wdl } from "./types.ts";

export function describeLines(
  report: LinesReport,
  root: Position,
  { chess960, showWdl }: Settings,
): Analysis {
  const { depth, nodes, time, isUnsearched, isUnfinished } = report;
  const lines = report.lines.map(({ score, bound, moves }) => ({
    score: describeScore(score),
    ...(bound && { bound }),
    ...(showWdl && !isUnsearched && { wdl: describeChances(score, root, moves.length === 0) }),
    moves: moves.map((move) => makeUci(move, chess960)),
    san: lineInSan(root, moves),
  }));
  return {
    depth,
    nodes,
    time: Math.round(time),
    lines,
    ...(isUnsearched && { isUnsearched }),
    ...(isUnfinished && { isUnfinished }),
  };
}

export function describeLikelihoods(
  moves: readonly Likelihood[],
  root: Position,
  { chess960 }: Settings,
): MoveLikelihood[] {
  return moves.map(({ move, likelihood }) => ({
    move: makeUci(move, chess960),
    san: makeSan(root, move),
    likelihood,
  }));
}

export function describePass({ depth, alpha, beta, score, nodes }: PassReport): Pass {
  return {
    depth,
    alpha: alpha <= -INFINITE ? -Infinity : alpha,
    beta: beta >= INFINITE ? Infinity : beta,
    value: score,
    bound: score <= alpha ? "upper" : score >= beta ? "lower" : "exact",
    nodes,
  };
}

const describeScore = (score: number): Score =>
  isMate(score) ? { unit: "mate", value: movesToMate(score) } : { unit: "cp", value: score };

function describeChances(score: number, root: Position, isOver: boolean): Wdl {
  const [win, draw, loss] = isOver && !isMate(score) ? [0, 1000, 0] : winDrawLoss(score, materialShare(root));
  return { win, draw, loss };
}

function lineInSan(root: Position, moves: readonly Move[]): string[] {
  const line = moves.map((move) => {
    const san = makeSan(root, move);
    root.makeMove(move);
    return san;
  });
  for (const _ of moves) root.unmakeMove();
  return line;
}
