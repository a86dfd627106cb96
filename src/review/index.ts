/** Reviews games: which moves went wrong, and how well each side played. It runs in a browser too. */
import { type Move, NO_MOVE } from "../../engine/core/board/move.ts";
import type { Position } from "../../engine/core/board/position.ts";
import { WHITE } from "../../engine/core/board/types.ts";
import { parseFen } from "../../engine/formats/fen.ts";
import { makeSan, parseUci } from "../../engine/formats/notation.ts";
import { type PgnGame, play, startFenOf } from "../../engine/formats/pgn/game.ts";
import { readPgn, streamPgn } from "../../engine/formats/pgn/reader.ts";
import { makePgn } from "../../engine/formats/pgn/writer.ts";
import type { ChessEngine } from "../library/types.ts";
import { checkKeys, checkType, wrongType } from "../rules/arguments.ts";
import { PgnError } from "../rules/errors.ts";
import { type Appraisal, appraise } from "./appraise.ts";
import { dropBetween, expectedResult, forWhite, judge } from "./judgement.ts";
import { clearMarks, markMove } from "./marks.ts";
import { Tally } from "./tally.ts";
import type { GameReview, PlayerReview, ReviewEntry, ReviewedMove, ReviewOptions } from "./types.ts";

export type { Judgement } from "./judgement.ts";
export type * from "./types.ts";

/** The rest of a line is searched too thinly to recommend. */
const LONGEST_BETTER_LINE = 8;

const rounded = (points: number): number => Math.round(10 * points) / 10;

function readLine(position: Position, { moves }: Appraisal): { moves: Move[]; san: string[] } {
  const line = { moves: [] as Move[], san: [] as string[] };
  for (const uci of moves.slice(0, LONGEST_BETTER_LINE)) {
    const move = parseUci(position, uci);
    line.moves.push(move);
    line.san.push(makeSan(position, move));
    position.makeMove(move);
  }
  for (const _ of line.moves) position.unmakeMove();
  return line;
}

/** Judges and marks each move of the main line. */
function reviewMoves(game: PgnGame, appraisals: readonly Appraisal[]): ReviewedMove[] {
  const position = parseFen(startFenOf(game));
  const reviewed: ReviewedMove[] = [];
  for (const [index, node] of game.moves.entries()) {
    if (node.move !== NO_MOVE) {
      const [before, after] = [appraisals[index], appraisals[index + 1]];
      const isWhite = position.sideToMove === WHITE;
      const best = readLine(position, before);
      // If the value fell after the engine's own choice, it had been too high.
      const drop = node.move === best.moves[0] ? 0 : rounded(dropBetween(before.score, after.score));
      const judgement = judge(drop);
      const move: ReviewedMove = {
        ply: index + 1,
        color: isWhite ? "white" : "black",
        san: makeSan(position, node.move),
        score: forWhite(after.score, !isWhite),
        expected: rounded(isWhite ? 100 - expectedResult(after.score) : expectedResult(after.score)),
        drop,
        ...(judgement && { judgement, betterLine: best.san }),
      };
      markMove(node, move, best.moves);
      reviewed.push(move);
    }
    play(position, node.move);
  }
  return reviewed;
}

async function reviewGame(engine: ChessEngine, game: PgnGame, options: ReviewOptions): Promise<GameReview> {
  let moves: ReviewedMove[] = [];
  if (game.moves.length > 0) {
    clearMarks(game);
    moves = reviewMoves(game, await appraise(engine, game, options));
  }
  const player = (tag: "White" | "Black"): PlayerReview =>
    new Tally(game.tags.get(tag) || "?")
      .add(moves.filter(({ color }) => color === tag.toLowerCase()))
      .summary();
  return { white: player("White"), black: player("Black"), moves, pgn: makePgn(game) };
}

type Chunk = string | Uint8Array;

function entriesOf(input: Parameters<typeof reviewPgn>[1]): ReturnType<typeof readPgn | typeof streamPgn> {
  if (typeof input === "string" || input instanceof Uint8Array) return readPgn(input);
  if (Symbol.asyncIterator in Object(input) || input instanceof ReadableStream) return streamPgn(input);
  return wrongType("PGN", "a string, a Uint8Array or a stream", input);
}

/** Yields each game as soon as it is reviewed. Joined, the entries' `pgn` are the reviewed file. */
export async function* reviewPgn(
  engine: ChessEngine,
  input: Chunk | AsyncIterable<Chunk> | ReadableStream<Chunk>,
  options: ReviewOptions = {},
): AsyncGenerator<ReviewEntry> {
  checkKeys("reviewPgn", options, ["depth", "nodes", "movetime", "signal", "onProgress"]);
  checkType("onProgress", options.onProgress, "function");
  for await (const { line, source, game, error } of entriesOf(input)) {
    options.signal?.throwIfAborted();
    if (game) yield { line, ...(await reviewGame(engine, game, options)) };
    else yield { line, pgn: `${source.trimEnd()}\n\n`, error: new PgnError(error.line, error.reason) };
  }
}
