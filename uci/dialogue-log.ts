import { messageOf } from "../engine/errors.ts";

/** Appends text to a file, or throws an error that names the file and the cause. */
export type AppendToFile = (path: string, text: string) => void;

/** The `Debug Log File`. Each line is written at once, so that the log is whole after a crash. */
export class DialogueLog {
  private path = "";

  constructor(
    private readonly append: AppendToFile,
    private readonly onProblem: (message: string) => void,
  ) {}

  /** An empty path ends the log. */
  open(path: string, heading: string): void {
    this.path = path;
    this.record("##", heading);
  }

  record(mark: ">>" | "<<" | "##", line: string): void {
    if (this.path === "") return;
    try {
      this.append(this.path, `${new Date().toISOString()} ${mark} ${line}\n`);
    } catch (error) {
      this.path = "";
      this.onProblem(messageOf(error));
    }
  }
}
