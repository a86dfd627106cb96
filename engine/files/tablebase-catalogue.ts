import type { Problem } from "../errors.ts";
import { messageOf, quote } from "../errors.ts";
import { checkTablebaseFile } from "../syzygy/signature.ts";
import { type OnFileProblem, Tablebase } from "../syzygy/tablebase.ts";
import type { ByteSource } from "./byte-source.ts";
import type { Files, OpenFile } from "./files.ts";
import { openBytes } from "./memory-files.ts";

/** The path or the contents of each usable Syzygy file, by its name. */
export type TablebaseCatalogue = Readonly<Record<string, string | Uint8Array>>;

export const TABLE_NAME = /^K[QRBNP]*vK[QRBNP]*\.rtb[wz]$/;

/** Looks through the folders of a SyzygyPath. Whatever cannot be used is reported and left out. */
export function catalogueTablebases(
  files: Files,
  syzygyPath: string,
  notify: (problem: Problem) => void,
): TablebaseCatalogue {
  const catalogue: Record<string, string | Uint8Array> = {};
  const reporting = (step: () => void, subject?: string): void => {
    try {
      step();
    } catch (error) {
      notify({ message: messageOf(error), subject });
    }
  };
  const add = (name: string, path: string): void => {
    const file = files.open(path);
    try {
      checkTablebaseFile(file);
      catalogue[name] = file.bytes ?? path;
    } finally {
      file.close();
    }
  };

  for (const folder of foldersIn(syzygyPath, files.pathListSeparator)) {
    reporting(() => {
      const tables = files.list(folder).filter(({ name }) => TABLE_NAME.test(name));
      if (tables.length === 0) notify({ message: `${quote(folder)} holds no Syzygy tables` });
      for (const { name, path } of tables) if (!catalogue[name]) reporting(() => add(name, path), name);
    });
  }
  return catalogue;
}

/** A semicolon separates folders everywhere, and each may have quotes of its own. */
function foldersIn(path: string, separator: string): string[] {
  return path
    .split(new RegExp(`[;${separator}]`))
    .map((folder) => folder.trim().replace(/^["']|["']$/g, ""))
    .filter(Boolean);
}

/**
 * A worker's tablebases. Only the file that was read last stays open: six pieces have a thousand files, every
 * thread needs its own handles, and the page cache answers most probes without any.
 */
export class OpenTablebases {
  readonly tablebase: Tablebase;
  private current: { path: string; file: OpenFile } | undefined;

  constructor(
    private readonly files: Files,
    catalogue: TablebaseCatalogue,
    onProblem: OnFileProblem,
  ) {
    const open = (name: string): ByteSource => {
      const entry = catalogue[name];
      if (typeof entry !== "string") return openBytes(name, entry);
      const file = this.fileAt(entry);
      return {
        name: file.name,
        size: file.size,
        read: (offset, target) => this.fileAt(entry).read(offset, target),
      };
    };
    this.tablebase = new Tablebase({ names: Object.keys(catalogue), open }, onProblem);
  }

  private fileAt(path: string): OpenFile {
    if (this.current?.path !== path) {
      this.close();
      this.current = { path, file: this.files.open(path) };
    }
    return this.current.file;
  }

  close(): void {
    this.current?.file.close();
    this.current = undefined;
  }
}
