/** Checks the requests to an engine. */

import type { Position } from "../../engine/core/board/position.ts";
import type { SearchLimits } from "../../engine/drivers/limits.ts";
import { START_FEN } from "../../engine/formats/fen.ts";
import type { Game } from "../../engine/formats/game.ts";
import { RATING_RANGE } from "../../engine/play/skill.ts";
import { MAX_SEED, type Strength } from "../../engine/settings.ts";
import { GO_NUMBERS } from "../../uci/parse.ts";
import { checkKeys, checkType, wrongType } from "../rules/arguments.ts";
import { LimitError } from "../rules/errors.ts";
import { checkMoveList, playMoves, readFen, readMove } from "../rules/positions.ts";
import type { GamePosition, LikelihoodRequest, PerftRequest, SearchRequest } from "./types.ts";

type LimitName = keyof typeof GO_NUMBERS;

const POSITION_KEYS = ["fen", "moves", "game"];
const SEARCH_LIMITS = Object.keys(GO_NUMBERS).filter((name) => name !== "perft") as Exclude<
  LimitName,
  "perft"
>[];

/** The game as plain data for a worker, and the position at its end. */
export interface Root {
  readonly game: Game;
  readonly position: Position;
}

export function readRoot(call: string, request: GamePosition, otherKeys: readonly string[] = []): Root {
  checkKeys(call, request, [...POSITION_KEYS, ...otherKeys], LimitError);
  const { fen = START_FEN, moves = [] } = request.game === undefined ? request : unpackGame(request);
  const position = readFen(fen);
  return { game: { fen, moves: playMoves(position, moves) }, position };
}

function unpackGame({ game, fen, moves }: GamePosition): GamePosition {
  if (fen !== undefined || moves !== undefined)
    throw new LimitError("game takes the place of fen and moves; give one or the other");
  if (typeof game?.startFen !== "string" || !Array.isArray(game.history))
    wrongType("game", "a Game", game, LimitError);
  return { fen: game.startFen, moves: game.history.map((move) => move?.uci) };
}

function readNumber(key: string, value: unknown, [min, max]: readonly [number, number], or = ""): number {
  if (typeof value === "number" && value >= min && value <= max) return Math.trunc(value);
  return wrongType(key, `a number from ${min} to ${max}${or}`, value, LimitError);
}

function checkSignal(signal: AbortSignal | undefined): void {
  // `fetch` takes null for none, too.
  if (signal != null && typeof signal.addEventListener !== "function")
    wrongType("signal", "an AbortSignal", signal, LimitError);
}

const RATINGS = [RATING_RANGE.min, RATING_RANGE.max] as const;

function readStrength({ rating, seed }: SearchRequest): Strength {
  return {
    rating:
      rating === undefined || rating === "full"
        ? rating
        : readNumber("rating", rating, RATINGS, ', or "full"'),
    seed: seed === undefined ? seed : readNumber("seed", seed, [0, MAX_SEED]),
  };
}

export interface Search extends Root {
  readonly limits: SearchLimits;
  readonly strength: Strength;
}

export function readSearch(call: string, request: SearchRequest): Search {
  const root = readRoot(call, request, [
    ...SEARCH_LIMITS,
    "searchmoves",
    "rating",
    "seed",
    "signal",
    "onPass",
  ]);
  const { searchmoves = [], signal, onPass } = request;
  checkSignal(signal);
  checkType("onPass", onPass, "function", LimitError);
  checkMoveList("searchmoves", searchmoves, root.position);
  const given = SEARCH_LIMITS.filter((name) => request[name] !== undefined);
  const limits = {
    ...Object.fromEntries(given.map((name) => [name, readNumber(name, request[name], GO_NUMBERS[name])])),
    searchmoves: Array.from(searchmoves, (text) => readMove(root.position, text)),
  };
  return { ...root, limits, strength: readStrength(request) };
}

export function readLikelihoods(request: LikelihoodRequest): Root & { rating: number } {
  const root = readRoot("moveLikelihoods", request, ["rating"]);
  return { ...root, rating: readNumber("rating", request.rating, RATINGS) };
}

export function readPerft(request: PerftRequest): { game: Game; depth: number } {
  const { game } = readRoot("perft", request, ["depth", "signal"]);
  checkSignal(request.signal);
  return { game, depth: readNumber("depth", request.depth, GO_NUMBERS.perft) };
}
