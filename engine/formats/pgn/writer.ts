/** Writes PGN in the standard's export format, but keeps the tags as they are and breaks no comment. */
import { NO_MOVE } from "../../core/board/move.ts";
import type { Position } from "../../core/board/position.ts";
import { WHITE } from "../../core/board/types.ts";
import { InputError, quote } from "../../errors.ts";
import { parseFen } from "../fen.ts";
import { makeSan } from "../notation.ts";
import { type PgnGame, type PgnLine, play, startFenOf, takeBack } from "./game.ts";

const LINE_WIDTH = 79;

/** Ends with an empty line, so that games can be joined. The moves must be legal. */
export function makePgn(game: PgnGame): string {
  const header = [...game.preface];
  const overridden = new Map<string, string[]>();
  for (const [name, value] of game.overriddenTags) {
    if (!overridden.get(name)?.push(value)) overridden.set(name, [value]);
  }
  for (const [name, value] of game.tags) {
    for (const each of [...(overridden.get(name) ?? []), value])
      header.push(makeTag(name, game.verbatimValues?.get(each) ?? escaped(each)));
  }
  const words: string[] = [];
  addLine(words, game, parseFen(startFenOf(game)));
  words.push(game.result);
  const movetext = [wrap(words), ...game.postscript].join("\n");
  return header.length > 0 ? `${header.join("\n")}\n\n${movetext}\n\n` : `${movetext}\n\n`;
}

const escaped = (value: string): string => value.replace(/["\\]/g, "\\$&").replace(/[\r\n]+/g, " ");

function makeTag(name: string, value: string): string {
  if (!/^[^\s"“[\]]+$/.test(name)) throw new InputError(`${quote(name)} cannot be the name of a tag`);
  return `[${name} "${value}"]`;
}

function addLine(words: string[], line: PgnLine, position: Position): void {
  for (const nag of line.nags ?? []) words.push(`$${nag}`);
  addComments(words, line.comments);
  let needsNumber = true;
  for (const { move, nags, comments, variations } of line.moves) {
    const isWhite = position.sideToMove === WHITE;
    const number = isWhite || needsNumber ? `${position.fullmoveNumber}${isWhite ? "." : "..."} ` : "";
    words.push(number + (move === NO_MOVE ? "--" : makeSan(position, move)));
    for (const nag of nags) words.push(`$${nag}`);
    addComments(words, comments);
    for (const variation of variations) {
      words.push("(");
      addLine(words, variation, position);
      for (const _ of variation.moves) takeBack(position);
      words.push(")");
      addComments(words, variation.commentsAfter);
    }
    needsNumber = comments.length > 0 || variations.length > 0;
    play(position, move);
  }
}

/** Only a comment to the end of the line can hold a "}". */
function addComments(words: string[], comments: readonly string[]): void {
  for (const comment of comments) {
    if (!comment.includes("}")) words.push(`{ ${comment} }`);
    else for (const line of comment.split(/[\r\n]+/)) words.push(`; ${line}`);
  }
}

function wrap(words: readonly string[]): string {
  let text = "";
  let column = 0;
  for (const word of words) {
    if (column > 0) {
      const fits = column + 1 + word.length <= LINE_WIDTH;
      text += fits ? " " : "\n";
      column = fits ? column + 1 : 0;
    }
    text += word;
    column = word[0] === ";" ? LINE_WIDTH : column + word.length;
  }
  return text;
}
