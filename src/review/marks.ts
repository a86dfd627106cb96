/**
 * Writes a review into a game, in such a way that the next review can tell it from what the game came with:
 *
 *   [Reviewer "Pincer"]   the game's [%eval]s are ours; those that it came with have become [%oldeval]
 *   [%pincer $4]          we added that NAG to the move
 *   [%pincer line 6]      ends a variation of ours, of that many plies
 */
import type { Move } from "../../engine/core/board/move.ts";
import { commandsIn, withCommand, withoutCommand } from "../../engine/formats/pgn/commands.ts";
import {
  newPgnVariation,
  type PgnGame,
  type PgnMove,
  type PgnVariation,
} from "../../engine/formats/pgn/game.ts";
import type { Score } from "../library/types.ts";
import { JUDGEMENTS } from "./judgement.ts";
import type { ReviewedMove } from "./types.ts";

const TAG = ["Reviewer", "Pincer"] as const;
const MARKER = "pincer";

const lineMarker = ({ moves }: PgnVariation): string => `[%${MARKER} line ${moves.length}]`;

/** As Lichess writes it: 0.17, -1.5, 0.0, #-3. */
export function evalText({ unit, value }: Score): string {
  return unit === "mate" ? `#${value}` : (value / 100).toFixed(2).replace(/0$/, "");
}

/** A variation of ours that someone has added to is theirs. */
function isOurs(variation: PgnVariation): boolean {
  const { comments, moves, commentsAfter } = variation;
  const remarks = [...comments, ...moves.flatMap((move) => move.comments), ...commentsAfter];
  const isBare = moves.every(({ nags, variations }) => nags.length === 0 && variations.length === 0);
  return isBare && remarks.length === 1 && remarks[0] === lineMarker(variation);
}

/** Takes our earlier marks out of a game, and makes room for new ones. */
export function clearMarks(game: PgnGame): void {
  const [name, value] = TAG;
  const earlier = game.tags.get(name);
  if (earlier !== undefined && earlier !== value) game.overriddenTags.push([name, earlier]);
  game.tags.set(name, value);
  for (const node of game.moves) {
    const ourNag = commandsIn(node.comments).get(MARKER);
    node.nags = node.nags.filter((nag) => `$${nag}` !== ourNag);
    node.variations = node.variations.filter((variation) => !isOurs(variation));
    node.comments = withoutCommand(node.comments, MARKER);
    node.comments =
      earlier === value
        ? withoutCommand(node.comments, "eval")
        : node.comments.map((comment) => comment.replace(/\[%eval(?=\s)/g, "[%oldeval"));
  }
}

export function markMove(
  node: PgnMove,
  { score, judgement }: ReviewedMove,
  betterLine: readonly Move[],
): void {
  if (judgement) {
    const { nag } = JUDGEMENTS[judgement];
    if (!node.nags.includes(nag)) {
      node.nags.push(nag);
      node.comments = withCommand(node.comments, MARKER, `$${nag}`);
    }
    const variation = newPgnVariation(betterLine);
    variation.moves.at(-1)?.comments.push(lineMarker(variation));
    node.variations.push(variation);
  }
  // Lichess gives the move that mates no evaluation.
  if (score.unit === "cp" || score.value !== 0)
    node.comments = withCommand(node.comments, "eval", evalText(score));
}
