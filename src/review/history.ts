/** The positions of a game's main line, each with as much of its past as a search needs. */
import { FIFTY_MOVE_PLIES } from "../../engine/core/board/draws.ts";
import { type Move, NO_MOVE } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { makeFen, parseFen } from "../../engine/formats/fen.ts";
import { makeSan, makeUci, parseSan } from "../../engine/formats/notation.ts";
import { type PgnGame, play, startFenOf } from "../../engine/formats/pgn/game.ts";
import { type Ending, endingOf } from "../../engine/formats/rules.ts";

/** The human model looks at the last few moves, even across a capture. */
const RECENT_PLIES = 4;

export class History {
  /** Before each move, and after the last. */
  readonly fens: string[];
  /** In UCI coordinates, with castling as king takes rook. */
  readonly moves: string[] = [];
  readonly san: string[] = [];
  /** How the rules end the game after its last move. */
  readonly ending: Ending | undefined;
  /** For each position, the earliest one that still bears on it. */
  private readonly starts = [0];

  constructor(game: PgnGame) {
    const position = parseFen(startFenOf(game));
    this.fens = [makeFen(position)];
    let afterNullMove = 0;
    for (const { move } of game.moves) {
      this.san.push(...sanOf(position, [move]));
      const ply = this.moves.push(makeUci(move, true));
      this.fens.push(makeFen(position));
      if (move === NO_MOVE) afterNullMove = ply;
      // No repetition reaches past a capture or a pawn move, and none matters past the fifty-move rule.
      const reach = Math.max(RECENT_PLIES, Math.min(position.halfmoveClock, FIFTY_MOVE_PLIES));
      this.starts.push(Math.max(afterNullMove, ply - reach));
    }
    this.ending = endingOf(position);
  }

  isWhitesTurn(ply: number): boolean {
    return this.fens[ply].includes(" w ");
  }

  /** The position after so many plies, for a request to an engine. Its size is bounded, however long the game. */
  at(ply: number): { fen: string; moves: string[] } {
    const start = this.starts[ply];
    return { fen: this.fens[start], moves: this.moves.slice(start, ply) };
  }
}

/** Leaves the position at the end of the line. */
export function playSan(position: Position, line: readonly string[]): Move[] {
  return line.map((san) => {
    const move = parseSan(position, san);
    position.makeMove(move);
    return move;
  });
}

/** Leaves the position at the end of the line. */
export function sanOf(position: Position, line: readonly Move[]): string[] {
  return line.map((move) => {
    const san = move === NO_MOVE ? "--" : makeSan(position, move);
    play(position, move);
    return san;
  });
}
