/** Writes puzzles as PGN that GUIs and Lichess's studies import. */
import { isChess960, newPgnGame } from "../../../engine/formats/pgn/game.ts";
import { makePgn } from "../../rules/pgn-writing.ts";
import { COLOR_NAMES, nameOf, tagOf } from "../game-facts.ts";
import { JUDGEMENTS } from "../judgement.ts";
import type { Puzzle } from "../types.ts";
import { chanceText, lineText, scoreText } from "../wording.ts";

/** Those that the player is likeliest to find come first, and each position comes once. */
export function sortPuzzles(puzzles: Iterable<Puzzle>): Puzzle[] {
  const byPosition = new Map<string, Puzzle>();
  for (const puzzle of [...puzzles].sort((a, b) => b.findChance - a.findChance)) {
    const position = puzzle.fen.split(" ", 4).join(" ");
    if (!byPosition.has(position)) byPosition.set(position, puzzle);
  }
  return [...byPosition.values()];
}

/** The main line is the one move that has been checked, since a study asks for every move in it. */
function puzzleToPgn(puzzle: Puzzle, index: number): string {
  const { fen, color, solution, score, nextBestScore, findChance, rating, played, title, tags } = puzzle;
  const name = `Puzzle ${index + 1}: ${title}, move ${fen.split(" ")[5]}`;
  const rest = solution.length > 1 ? ` Play may go on ${lineText(fen, solution.slice(1), 1)}.` : "";
  const answer =
    `Scores ${scoreText(score)}, and the next best move ${scoreText(nextBestScore)}. ` +
    `It is found by ${chanceText(findChance, rating)}.${rest}`;
  const error = {
    san: played.san,
    nags: played.judgement ? [JUDGEMENTS[played.judgement].nag] : [],
    comments: [`The move of the game. ${played.reason?.text ?? ""}`.trim()],
  };
  return makePgn({
    tags: {
      Event: name,
      Site: tagOf(tags, "Link") ?? tagOf(tags, "Site") ?? "?",
      Date: tagOf(tags, "Date") ?? "????.??.??",
      Round: tagOf(tags, "Round") ?? "?",
      White: nameOf(tags, "white"),
      Black: nameOf(tags, "black"),
      Result: "*",
      ...(isChess960(newPgnGame(Object.entries(tags))) && { Variant: "Chess960" }),
      SetUp: "1",
      FEN: fen,
      // For Lichess: the chapter's name, the side at the bottom, and that the moves are hidden.
      ChapterName: name,
      Orientation: color,
      ChapterMode: "gamebook",
    },
    comments: [`${COLOR_NAMES[color]} to move. Find the best move.`],
    moves: [
      {
        san: solution[0],
        nags: [1],
        comments: [answer],
        variations: [{ moves: [error, ...(played.refutation ?? [])] }],
      },
    ],
  });
}

export function puzzlesToPgn(puzzles: Iterable<Puzzle>): string {
  return sortPuzzles(puzzles).map(puzzleToPgn).join("");
}
