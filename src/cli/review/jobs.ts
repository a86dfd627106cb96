/** The work on each game of the inputs: its review, and its puzzles. */
import type { PgnEntry } from "../../../engine/formats/pgn/reader.ts";
import type { ChessEngine } from "../../library/types.ts";
import { decodingFor } from "../../node/game-files.ts";
import { type Analyser, analyseGame } from "../../review/analysis.ts";
import type { Tags } from "../../review/game-facts.ts";
import { limitName } from "../../review/game-review.ts";
import { findPuzzles, type Puzzle, type ReviewEntry } from "../../review/index.ts";
import { ownTags } from "../../review/marks.ts";
import { sidesOf } from "../../review/players.ts";
import { reviewEntry, textAsItCame } from "../../review/review-pgn.ts";
import type { Job } from "../../review/side-by-side.ts";
import type { Flags } from "./flags.ts";
import { entriesOf, type Input } from "./inputs.ts";
import type { ResumeFile } from "./resume-file.ts";

export interface Outcome {
  readonly input: Input;
  readonly pgn: string;
  readonly encoding: string;
  /** Missing for a game of other players than the one asked for, which has `tags` instead. */
  readonly entry?: ReviewEntry;
  readonly tags?: Tags;
  /** Where its scores are from, if it has any. */
  readonly source?: "search" | "resume file" | "marks";
  readonly puzzles?: readonly Puzzle[];
}

export interface JobSetup {
  readonly flags: Flags;
  readonly resume: ResumeFile | undefined;
  /** Games are numbered from 1, through all the inputs. */
  readonly onProgress: (game: number, share: number) => void;
}

async function work(
  engine: ChessEngine,
  read: PgnEntry,
  number: number,
  { flags, resume, onProgress }: JobSetup,
  signal: AbortSignal,
): Promise<Omit<Outcome, "input">> {
  const { player, options } = flags;
  const recall: ResumeFile["recall"] = (question, search, onRecall) =>
    resume ? resume.recall(question, search, onRecall) : search();
  let source: Outcome["source"] = read.game?.moves.length ? "marks" : undefined;
  const analyse: Analyser = (engine, history, options) => {
    source = "search";
    return recall(
      ["analysis", limitName(options), history.fens[0], history.moves],
      () => analyseGame(engine, history, options),
      () => {
        source = "resume file";
      },
    );
  };
  const entry = await reviewEntry(
    engine,
    read,
    { ...options, signal, onProgress: (share) => onProgress(number, share) },
    analyse,
  );
  const puzzles =
    flags.puzzles === undefined || entry.error
      ? []
      : await recall(["puzzles", player, entry.pgn, options.rating], () =>
          findPuzzles(engine, entry, { player, signal }),
        );
  return { pgn: entry.pgn, encoding: entry.encoding, entry, source, puzzles };
}

export async function* jobsOf(
  inputs: readonly Input[],
  setup: JobSetup,
  signal: AbortSignal,
): AsyncGenerator<Job<ChessEngine, Outcome>> {
  const { player, encoding } = setup.flags;
  let count = 0;
  for (const input of inputs) {
    for await (const read of entriesOf(input, decodingFor(input.name, encoding), signal)) {
      const number = ++count;
      const tags = read.game && ownTags(read.game);
      if (tags && player !== undefined && sidesOf(tags, player).length === 0)
        yield { result: { input, pgn: textAsItCame(read), encoding: read.encoding, tags } };
      else
        yield {
          work: async (engine, signal) => ({ input, ...(await work(engine, read, number, setup, signal)) }),
        };
    }
  }
}
