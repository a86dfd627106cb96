/** A file that `pincer review` writes. Whatever fails, it holds only whole games, and what it held before is not lost. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { InputError, quote } from "../../../engine/errors.ts";
import { systemReason } from "../../node/files.ts";

export const isSameFile = (a: Stats, b: Stats | undefined): boolean =>
  a.isFile() && a.dev === b?.dev && a.ino === b.ino && a.ino !== 0;

export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new InputError(`cannot write to ${quote(path)}: ${systemReason(error)}`);
  }
}

export const statsOf = (path: string): Stats | undefined =>
  writing(path, () => statSync(path, { throwIfNoEntry: false }));

/** A file that takes each piece whole or not at all. */
export class AppendedFile {
  readonly descriptor: number;
  private readonly isFile: boolean;
  private size: number;

  constructor(readonly path: string) {
    this.descriptor = writing(path, () => openSync(path, "a"));
    const stats = fstatSync(this.descriptor);
    this.isFile = stats.isFile();
    this.size = stats.size;
  }

  append(bytes: Uint8Array): void {
    writing(this.path, () => {
      try {
        writeFileSync(this.descriptor, bytes);
      } catch (error) {
        if (this.isFile) truncateSync(this.path, this.size);
        throw error;
      }
    });
    this.size += bytes.length;
  }

  /** Whether its path still leads to it, and nobody else has written to it. */
  get isUntouched(): boolean {
    const [own, named] = [fstatSync(this.descriptor), statsOf(this.path)];
    return !this.isFile || (own.ino === named?.ino && own.size === this.size);
  }

  /** Once it returns, the contents outlast a power cut. */
  flush(): void {
    if (this.isFile) writing(this.path, () => fsyncSync(this.descriptor));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export class OutFile {
  /** With links followed, so that a link stays one. */
  readonly path: string;
  /** False for a device or a pipe. */
  readonly isFile: boolean;
  /** Takes the place of a file that has contents, until it is whole. */
  readonly draftPath: string;
  private readonly existing: Stats | undefined;
  private file: AppendedFile | undefined;
  private isEmpty = true;

  constructor(path: string) {
    this.existing = statsOf(path);
    this.isFile = this.existing?.isFile() ?? true;
    this.path = this.existing?.isFile() && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path;
    this.draftPath = `${this.path}.pincer.part`;
  }

  open(): void {
    const { path, draftPath, existing } = this;
    if (!existing?.isFile() || existing.size === 0) {
      this.file = new AppendedFile(path);
      return;
    }
    writing(path, () => accessSync(path, constants.W_OK));
    writing(draftPath, () => rmSync(draftPath, { force: true }));
    this.file = new AppendedFile(draftPath);
    fchmodSync(this.file.descriptor, existing.mode);
  }

  write(bytes: Uint8Array): void {
    this.file?.append(bytes);
    this.isEmpty = false;
  }

  finish(): void {
    const { file, path, draftPath } = this;
    if (!file) return;
    if (!file.isUntouched) throw new InputError(`another program has changed ${quote(file.path)} meanwhile`);
    file.flush();
    file.close();
    this.file = undefined;
    writing(path, () =>
      file.path === draftPath
        ? renameSync(draftPath, path)
        : this.isFile && rmSync(draftPath, { force: true }),
    );
  }

  /** Returns where the games so far are. Without any that are worth keeping, it removes the file that it made. */
  abandon(isWorthKeeping: boolean): string | undefined {
    const { file } = this;
    if (!file) return undefined;
    const isOurs = file.isUntouched && (file.path === this.draftPath || !this.existing);
    file.close();
    this.file = undefined;
    if (isWorthKeeping && !this.isEmpty) return this.isFile ? file.path : undefined;
    if (isOurs) rmSync(file.path);
    return undefined;
  }
}
