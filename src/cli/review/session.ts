import { InputError, quote } from "../../../engine/errors.ts";
import { encodeText, UTF8 } from "../../../engine/formats/encodings.ts";
import { print } from "../../node/output.ts";
import { Coach, type Puzzle, puzzlesToPgn, sortPuzzles } from "../../review/index.ts";
import { PlayerCounts } from "../../review/players.ts";
import { counted } from "../../review/wording.ts";
import type { Flags } from "./flags.ts";
import type { Input } from "./inputs.ts";
import type { Outcome } from "./jobs.ts";
import type { Outputs } from "./outputs.ts";
import { JsonReport, type Report, TableReport } from "./report.ts";

export const say = (message: string): void => console.error(`pincer: ${message}`);

/** Takes the games in their order, writes them, and sums them up. */
export class Session {
  written = 0;
  reviewed = 0;
  private readonly sources = { search: 0, "resume file": 0, marks: 0 };
  private readonly others = new PlayerCounts();
  private readonly puzzles: Puzzle[] = [];
  private readonly coach: Coach | undefined;
  private readonly report: Report;

  constructor(
    private readonly flags: Flags,
    private readonly inputs: readonly Input[],
    private readonly outputs: Outputs,
  ) {
    this.coach = flags.player === undefined ? undefined : new Coach(flags.player);
    this.report = flags.json
      ? new JsonReport()
      : new TableReport(outputs.takesStandardOutput ? console.error : print);
  }

  async add({ input, pgn, encoding, entry, tags, source, puzzles = [] }: Outcome): Promise<void> {
    await this.outputs.writeGame(pgn, encoding);
    const number = ++this.written;
    if (tags && this.reviewed === 0) this.others.add(tags);
    if (!entry) return;
    const isOneOfSeveral = this.inputs.length > 1;
    if (entry.error) {
      say(
        `warning: game ${number} is not reviewed: ${isOneOfSeveral ? `${input.name}, ` : ""}${entry.error.message}`,
      );
    } else {
      this.reviewed++;
      this.coach?.add(entry, number);
    }
    if (source) this.sources[source]++;
    if (source === "search" && this.sources.search === 1 && !this.outputs.keepsGames && !this.flags.json)
      say("the reviewed games are not kept; give --out FILE, and the next report needs no search");
    this.puzzles.push(...puzzles);
    this.report.add(number, entry, isOneOfSeveral ? input.path : undefined);
  }

  /** Call when every game has been added. */
  finishFiles(): void {
    const { flags, inputs, outputs } = this;
    if (this.reviewed === 0) {
      if (flags.player !== undefined) throw this.others.refusal(flags.player);
      const names = inputs.map(({ name }) => name).join(", ");
      throw new InputError(`${names} ${inputs.length > 1 ? "hold" : "holds"} no game that can be read`);
    }
    const puzzles = sortPuzzles(this.puzzles);
    if (puzzles.length > 0) outputs.puzzles?.write(encodeText(puzzlesToPgn(puzzles), UTF8));
    else outputs.puzzles?.abandon(false);
    outputs.finish();
    const { marks, "resume file": resumed } = this.sources;
    if (resumed > 0) say(`${counted(resumed, "game")} came from the review that was stopped`);
    if (marks > 0) say(`${counted(marks, "game")} had been reviewed already; --again searches anew`);
    if (flags.puzzles === undefined) return;
    if (puzzles.length > 0) say(`${counted(puzzles.length, "puzzle")} written to ${quote(flags.puzzles)}`);
    else say(`no puzzles, as no mistake had one clearly best move; ${quote(flags.puzzles)} is not written`);
  }

  finishReport(): void {
    this.report.finish(this.reviewed > 0 ? this.coach?.report() : undefined);
  }
}
