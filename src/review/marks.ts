/**
 * Writes a review into a game, in such a way that the next one can read it back, and tell it from what the game
 * came with:
 *
 *   [Reviewer "Pincer"]         the game's [%eval]s are ours; those that it came with have become [%oldeval]
 *   [%pincer $4]                we added that NAG to the move
 *   [%pincer line 6]            ends a variation of ours, of that many plies
 *   [%pincernote 21 3fa2c1d0]   ends a comment of ours, of that many words and with that checksum
 *   [PincerReview "2 depth=12 0.21 9b0e44c7"]
 *                               the version, the limit, the score before the first move, and a checksum of the
 *                               moves, scores and lines
 *
 * Version 1 has only the first three. Its scores are on another scale, so they are replaced and never read.
 */
import { parseFen } from "../../engine/formats/fen.ts";
import { commandsIn, trimComment, withCommand, withoutCommand } from "../../engine/formats/pgn/commands.ts";
import {
  newPgnVariation,
  type PgnGame,
  type PgnMove,
  type PgnVariation,
} from "../../engine/formats/pgn/game.ts";
import type { Score } from "../library/types.ts";
import { type Evaluation, evaluationByRules } from "./analysis.ts";
import { checksum } from "./checksum.ts";
import { type History, playSan, sanOf } from "./history.ts";
import { forWhite, JUDGEMENTS } from "./judgement.ts";
import type { ReviewedMove } from "./types.ts";
import { explanationText, lineText } from "./wording.ts";

/** Lines are stored only at marked moves, so a change in which moves are marked needs a new version too. */
const VERSION = "2";
const [REVIEWER, PINCER] = ["Reviewer", "Pincer"];
const SEAL = "PincerReview";
const MARKER = "pincer";
const NOTE_MARKER = "pincernote";
const NOTE_END = /\[%pincernote\s+(\d+)\s+(\w+)\]/;
const REFUTATION = "Refutation:";
/** From ! to ?!. A move takes one of them. */
const VERDICTS = [1, 2, 3, 4, 5, 6];

/** As Lichess writes it: 0.17, -1.5, 0.0, #-3. */
export function evalText({ unit, value }: Score): string {
  return unit === "mate" ? `#${value}` : (value / 100).toFixed(2).replace(/0$/, "");
}

function parseEval(text = ""): Score {
  return text.startsWith("#")
    ? { unit: "mate", value: Number(text.slice(1)) }
    : { unit: "cp", value: Math.round(100 * Number.parseFloat(text)) };
}

/** A variation of ours that someone has added to is theirs. */
function isOurs({ nags = [], comments, moves, commentsAfter }: PgnVariation): boolean {
  const remarks = [...comments, ...moves.flatMap((move) => move.comments), ...commentsAfter];
  const isBare = moves.every(({ nags, variations }) => nags.length === 0 && variations.length === 0);
  return (
    isBare &&
    nags.length === 0 &&
    remarks.join("|").replace(/\s+/g, " ") === `[%${MARKER} line ${moves.length}]`
  );
}

/** GUIs join comments and wrap them anew, so a note is found by its words. One that someone has edited is theirs. */
function splitNote(comment: string): { note: string[]; rest: string } | undefined {
  const end = NOTE_END.exec(comment);
  if (!end) return undefined;
  const words = [...comment.slice(0, end.index).matchAll(/[!-\uffff]+/g)].slice(-Number(end[1]));
  const note = words.map(([word]) => word);
  if (checksum(note.join(" ")) !== end[2]) return undefined;
  return { note, rest: trimComment(comment.slice(0, words[0]?.index) + comment.slice(end.index)) };
}

/** A move's comments without a review's note and markers. */
export function withoutMarks(comments: readonly string[]): string[] {
  const rest = comments.map((comment) => splitNote(comment)?.rest ?? comment);
  return withoutCommand(withoutCommand(rest, NOTE_MARKER), MARKER);
}

/** A game's tags without those of a review. */
export function ownTags({ tags }: PgnGame): Record<string, string> {
  return Object.fromEntries(
    [...tags].filter(([name, value]) => name !== SEAL && !(name === REVIEWER && value === PINCER)),
  );
}

/** Takes our earlier marks out of a game, and makes room for new ones. `isSealed`: `readMarks` has read them. */
export function clearMarks(game: PgnGame, isSealed: boolean): void {
  const earlier = game.tags.get(REVIEWER);
  if (earlier !== undefined && earlier !== PINCER) game.overriddenTags.push([REVIEWER, earlier]);
  game.tags.set(REVIEWER, PINCER);
  for (const node of game.moves) {
    const ourNag = commandsIn(node.comments).get(MARKER);
    node.nags = node.nags.filter((nag) => `$${nag}` !== ourNag);
    node.variations = node.variations.filter((variation) => !isOurs(variation));
    node.comments = withoutMarks(node.comments);
    node.comments =
      earlier === PINCER || isSealed
        ? withoutCommand(node.comments, "eval")
        : node.comments.map((comment) => comment.replace(/\[%eval(?=\s)/g, "[%oldeval"));
  }
}

/** `score` is White's, after the move. */
export function markScore(node: PgnMove, score: Score): void {
  // Lichess gives the move that mates no evaluation.
  if (score.unit === "cp" || score.value !== 0)
    node.comments = withCommand(node.comments, "eval", evalText(score));
}

export function markError(node: PgnMove, move: ReviewedMove, rating: number | undefined): void {
  const { judgement, fen, betterLine, reason, refutation = [] } = move;
  if (!judgement || !fen || !betterLine) return;
  if (!node.nags.some((nag) => VERDICTS.includes(nag))) {
    const { nag } = JUDGEMENTS[judgement];
    node.nags.push(nag);
    node.comments = withCommand(node.comments, MARKER, `$${nag}`);
  }
  const variation = newPgnVariation(playSan(parseFen(fen), betterLine));
  variation.moves.at(-1)?.comments.push(`[%${MARKER} line ${betterLine.length}]`);
  node.variations.push(variation);
  if (!reason) return;
  const sentences = [explanationText(move, rating)];
  if (refutation.length > 0) sentences.push(REFUTATION, lineText(fen, refutation, 1));
  const note = sentences.join(" ");
  node.comments.push(`${note} [%${NOTE_MARKER} ${note.split(" ").length} ${checksum(note)}]`);
}

function refutationOf({ comments }: PgnMove): string[] {
  const note = comments.flatMap((comment) => splitNote(comment)?.note ?? []);
  const start = note.indexOf(REFUTATION);
  return start < 0 ? [] : note.slice(start + 1).filter((word) => !/^\d/.test(word));
}

/** What the marks hold of each position. Only those before and after an error have a line. */
function readEvaluations(game: PgnGame, history: History, start: string): Evaluation[] {
  return history.fens.map((fen, ply) => {
    const byRules = evaluationByRules(history, ply);
    if (byRules) return byRules;
    const [last, next] = [game.moves[ply - 1], game.moves[ply]];
    const score = parseEval(last ? commandsIn(last.comments).get("eval") : start);
    const better = next?.variations.findLast(isOurs)?.moves.map(({ move }) => move);
    const line = better ? sanOf(parseFen(fen), better) : last ? refutationOf(last) : [];
    return { score: forWhite(score, history.isWhitesTurn(ply)), line };
  });
}

const checksumOf = (history: History, evaluations: readonly Evaluation[]): string =>
  checksum(
    [history.fens[0], ...history.moves]
      .concat(evaluations.map(({ score, line }) => `${evalText(score)} ${line.join(" ")}`))
      .join(),
  );

/** Call last. `start` is White's score before the first move. */
export function sealMarks(game: PgnGame, history: History, limit: string, start: Score): void {
  const evaluations = readEvaluations(game, history, evalText(start));
  game.tags.set(SEAL, [VERSION, limit, evalText(start), checksumOf(history, evaluations)].join(" "));
}

/** The review that a game holds, unless its moves or marks have been changed since. */
export function readMarks(
  game: PgnGame,
  history: History,
): { limit: string; evaluations: Evaluation[] } | undefined {
  const [version, limit, start, sum] = (game.tags.get(SEAL) ?? "").split(" ");
  if (version !== VERSION) return undefined;
  const evaluations = readEvaluations(game, history, start);
  return checksumOf(history, evaluations) === sum ? { limit, evaluations } : undefined;
}
