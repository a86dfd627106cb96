/** Changes to a game. Each gives a new game, and the place to show in it. */
import type { PgnGame, PgnLine, PgnMove } from "../../src/rules/index.ts";
import { positionAt } from "./position.ts";
import {
  branchOf,
  continuationBy,
  countOf,
  isOnMainLine,
  lineAt,
  moveAt,
  type Path,
  previous,
} from "./tree.ts";

export interface Place {
  readonly game: PgnGame;
  readonly path: Path;
}

/** `change` works on a copy, and returns the new path if that differs. */
export function edited({ game, path }: Place, change: (copy: PgnGame) => Path | undefined): Place {
  const copy = structuredClone(game);
  const place = change(copy);
  return { game: copy, path: place ?? path };
}

export const newMove = ({ san, uci }: Pick<PgnMove, "san" | "uci">): PgnMove => ({
  san,
  uci,
  nags: [],
  comments: [],
  variations: [],
});

/** Starts a variation in place of the move after `path`. */
function branch(game: PgnGame, path: Path, move: PgnMove): Path {
  const { variations } = lineAt(game, path).moves[countOf(path)];
  return [...path, variations.push({ comments: [], moves: [move] }) - 1, 1];
}

/**
 * Follows the moves where the game has them, and adds the rest. If nothing is added, the game stays the same object.
 * @param isClosed The main line is a record that must not grow. What follows it becomes a variation that repeats
 *   its last move, which is the only way that PGN has.
 */
export function withMoves(place: Place, moves: readonly string[], isClosed = false): Place {
  const position = positionAt(place.game, place.path);
  let hasAdded = false;
  const result = edited(place, (game) => {
    let { path } = place;
    for (const text of moves) {
      const move = newMove(position.play(text));
      const last = moveAt(game, path);
      if (isClosed && last && last === game.moves.at(-1)) {
        const index = last.variations.findIndex((line) => line.moves[0]?.san === last.san);
        path = index < 0 ? branch(game, previous(path), newMove(last)) : [...previous(path), index, 1];
      }
      const known = continuationBy(game, path, move.san);
      const line = lineAt(game, path);
      hasAdded ||= !known;
      if (known) path = known;
      else if (countOf(path) < line.moves.length) path = branch(game, path, move);
      else path = path.with(-1, line.moves.push(move));
    }
    return path;
  });
  return hasAdded ? result : { game: place.game, path: result.path };
}

/** Lets a variation's moves go on from `index` in the line above it. What stood before them joins that line too. */
function graft(line: PgnLine, index: number, variation: PgnLine, alternatives: PgnLine[]): void {
  const before = line.moves[index - 1] ?? line;
  before.comments.push(...variation.comments);
  variation.moves[0].nags.push(...(variation.nags ?? []));
  variation.moves[0].variations.unshift(...alternatives);
  line.moves = line.moves.slice(0, index).concat(variation.moves);
}

/** The path's variation changes places with the rest of the line that it leaves. */
export function withPromotion(place: Place): Place {
  const { path } = place;
  if (isOnMainLine(path)) return place;
  return edited(place, (game) => {
    const [index, slot, count] = path.slice(-3);
    const line = lineAt(game, branchOf(path));
    const { variations } = line.moves[index];
    const promoted = variations[slot];
    line.moves[index].variations = [];
    const demoted = { comments: [], moves: line.moves.slice(index), commentsAfter: promoted.commentsAfter };
    graft(line, index, promoted, variations.with(slot, demoted));
    return branchOf(path).with(-1, index + count);
  });
}

export const asMainLine = (place: Place): Place =>
  isOnMainLine(place.path) ? place : asMainLine(withPromotion(place));

/** Deletes the move that led here, and all that follows it. If it had variations, the first takes its place. */
export function withoutMove(place: Place): Place {
  const { path } = place;
  return edited(place, (game) => {
    const line = lineAt(game, path);
    const index = countOf(path) - 1;
    const [{ variations }] = line.moves.splice(index);
    const heir = variations.find(({ moves }) => moves.length > 0);
    if (heir) {
      graft(line, index, heir, variations.toSpliced(variations.indexOf(heir), 1));
      heir.moves[heir.moves.length - 1].comments.push(...(heir.commentsAfter ?? []));
    } else if (index === 0 && !isOnMainLine(path)) {
      const owner = lineAt(game, branchOf(path)).moves[countOf(branchOf(path))];
      owner.variations.splice(owner.variations.indexOf(line), 1);
      owner.comments.push(...(line.commentsAfter ?? []));
    }
    return previous(path);
  });
}
