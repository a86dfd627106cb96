/** Where the games, the puzzles and the results so far go. None of them is ever an input. */
import { fstatSync, realpathSync, type Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, quote } from "../../../engine/errors.ts";
import { encodeText, isUtf16, UTF8 } from "../../../engine/formats/encodings.ts";
import { outliveReader, writeOutput } from "../../node/output.ts";
import type { Flags } from "./flags.ts";
import type { Input } from "./inputs.ts";
import { isSameFile, OutFile, statsOf, writing } from "./out-file.ts";
import { ResumeFile, resumePathFor } from "./resume-file.ts";

const STANDARD_OUTPUT = 1;

function checkNoInput(what: string, stats: Stats | undefined, inputs: readonly Input[]): void {
  if (inputs.some((input) => isSameFile(input.stats, stats)))
    throw new InputError(`${what} is the input file; write to another`);
}

function outFile(flag: string, path: string, inputs: readonly Input[]): OutFile {
  const file = new OutFile(path);
  checkNoInput(`${flag} ${quote(path)}`, statsOf(path), inputs);
  for (const aside of [file.draftPath, resumePathFor(file.path)])
    checkNoInput(`${quote(aside)}, which ${flag} needs,`, statsOf(aside), inputs);
  return file;
}

const fullPath = ({ path }: OutFile): string =>
  writing(path, () => join(realpathSync(dirname(path)), basename(path)));

export class Outputs {
  /** Whether the games take standard output. If not, a report may. */
  readonly takesStandardOutput: boolean;
  readonly puzzles: OutFile | undefined;
  resume: ResumeFile | undefined;
  private readonly games: OutFile | undefined;
  private firstEncoding: string | undefined;

  constructor({ out, puzzles, json, player }: Flags, inputs: readonly Input[]) {
    if (json && out === "-")
      throw new InputError("--json needs standard output for itself; give --out a file");
    if (puzzles === "-") throw new InputError("--puzzles needs a file");
    this.takesStandardOutput = out === "-" || (out === undefined && !json && player === undefined);
    if (inputs.some(({ stats }) => isSameFile(stats, fstatSync(STANDARD_OUTPUT))))
      throw new InputError("standard output goes to the input file; write to another");
    if (out !== undefined && out !== "-") this.games = outFile("--out", out, inputs);
    if (puzzles !== undefined) this.puzzles = outFile("--puzzles", puzzles, inputs);
    if (this.games?.isFile && this.puzzles && fullPath(this.games) === fullPath(this.puzzles))
      throw new InputError("--out and --puzzles name the same file");
    if (puzzles !== undefined && isSameFile(fstatSync(STANDARD_OUTPUT), statsOf(puzzles)))
      throw new InputError("standard output goes to the file of --puzzles; write to another");
  }

  get keepsGames(): boolean {
    return this.takesStandardOutput || this.games !== undefined;
  }

  open(setting: string): void {
    const files = [this.games, this.puzzles];
    for (const file of files) file?.open();
    if (files.some(Boolean)) outliveReader();
    const anchor = files.find((file) => file?.isFile);
    if (anchor) this.resume = new ResumeFile(resumePathFor(anchor.path), setting);
  }

  /** In the encoding that it was read in, but UTF-16 cannot share a file with another. There the first game decides. */
  async writeGame(pgn: string, encoding: string): Promise<void> {
    const startsFile = this.firstEncoding === undefined;
    this.firstEncoding ??= encoding;
    const chosen = isUtf16(this.firstEncoding) ? this.firstEncoding : isUtf16(encoding) ? UTF8 : encoding;
    const bytes = encodeText(pgn, chosen, startsFile);
    if (this.takesStandardOutput) await writeOutput(bytes);
    else this.games?.write(bytes);
  }

  finish(): void {
    this.games?.finish();
    this.puzzles?.finish();
    this.resume?.close(true);
    this.resume = undefined;
  }

  /** After a failure. Returns what the user should know of the work so far. */
  abandon(hasReviewedGames: boolean): string[] {
    const kept = this.games?.abandon(hasReviewedGames);
    this.puzzles?.abandon(false);
    this.resume?.close(false);
    return [
      ...(kept === undefined ? [] : [`the games so far are in ${quote(kept)}`]),
      ...(this.resume?.hasResults ? ["the same command resumes the review"] : []),
    ];
  }
}
