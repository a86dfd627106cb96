/**
 * Keeps the results of a review's searches as they come, so that the same command can go on after any failure.
 * The output is always written anew, from the input and these results.
 *
 * The first line names the format and its version. Each other line is a key, a checksum and a result in JSON. The
 * key is a hash of all that the result depends on, so a changed input or limit never gets a stale one.
 */
import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, truncateSync } from "node:fs";
import { InputError, quote } from "../../../engine/errors.ts";
import { readChunks } from "../../node/files.ts";
import { checksum } from "../../review/checksum.ts";
import { AppendedFile, statsOf, writing } from "./out-file.ts";

const FORMAT = "Pincer review in progress, version";
const VERSION = 1;
const HEAD = `${FORMAT} ${VERSION}\n`;
const LINE_FEED = 10;

/** Whole lines only, each with the offset at which it starts. */
function* linesOf(path: string): Generator<{ start: number; bytes: Buffer }> {
  let [rest, start] = [Buffer.alloc(0), 0];
  for (const chunk of readChunks(path)) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf(LINE_FEED) + 1; end > 0; end = rest.indexOf(LINE_FEED) + 1) {
      yield { start, bytes: rest.subarray(0, end) };
      [rest, start] = [rest.subarray(end), start + end];
    }
  }
}

function readAt(path: string, start: number, length: number): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(length);
    return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, length, start));
  } finally {
    closeSync(descriptor);
  }
}

export const resumePathFor = (outPath: string): string => `${outPath}.pincer.resume`;

export class ResumeFile {
  /** Where the results of earlier runs lie. They are read as they are needed. */
  private readonly places = new Map<string, [start: number, length: number]>();
  private readonly file: AppendedFile;
  private hasNewResults = false;

  /** `setting` is what all results depend on, such as the engine's version. */
  constructor(
    readonly path: string,
    private readonly setting: string,
  ) {
    const length = statsOf(path) ? this.readEarlierResults() : 0;
    this.file = new AppendedFile(path);
    if (length === 0) this.file.append(Buffer.from(HEAD));
  }

  get hasResults(): boolean {
    return this.hasNewResults || this.places.size > 0;
  }

  /** The result for `question`: that of an earlier run, or else that of `work`, which is then kept. */
  async recall<Result>(
    question: unknown,
    work: () => Promise<Result>,
    onRecall?: () => void,
  ): Promise<Result> {
    const key = createHash("sha256")
      .update(JSON.stringify([this.setting, question]))
      .digest("base64url");
    const place = this.places.get(key);
    const [, found, sum, json] = (place && /^(\S+) (\w+) (.*)\n$/s.exec(readAt(this.path, ...place))) ?? [];
    if (found === key && sum === checksum(json)) {
      onRecall?.();
      return JSON.parse(json);
    }
    const result = await work();
    const text = JSON.stringify(result);
    this.file.append(Buffer.from(`${key} ${checksum(text)} ${text}\n`));
    this.hasNewResults = true;
    return result;
  }

  /** The file stays only if there is something to go on with. */
  close(isDone: boolean): void {
    this.file.close();
    if (isDone || !this.hasResults) rmSync(this.path, { force: true });
  }

  /** Cuts off a line that a kill has torn, and returns the length that is left. */
  private readEarlierResults(): number {
    const { path } = this;
    const head = readAt(path, 0, HEAD.length);
    if (!HEAD.startsWith(head)) {
      const what = head.startsWith(FORMAT) ? "of another version of Pincer" : "not a file of Pincer's";
      throw new InputError(`${quote(path)} is ${what}; move it away to begin the review anew`);
    }
    let length = 0;
    for (const { start, bytes } of linesOf(path)) {
      if (start > 0) this.places.set(bytes.toString("latin1", 0, bytes.indexOf(" ")), [start, bytes.length]);
      length = start + bytes.length;
    }
    writing(path, () => truncateSync(path, length));
    return length;
  }
}
