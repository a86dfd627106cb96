import type { Problem } from "../errors.ts";
import { messageOf, quote } from "../errors.ts";
import { checkTablebaseFile } from "../syzygy/signature.ts";
import { type OnFileProblem, Tablebase } from "../syzygy/tablebase.ts";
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

/** A worker's tablebases, with the files that they have opened so far. */
export class OpenTablebases {
  readonly tablebase: Tablebase;
  private readonly opened: OpenFile[] = [];

  constructor(files: Files, catalogue: TablebaseCatalogue, onProblem: OnFileProblem) {
    const open = (name: string): OpenFile => {
      const entry = catalogue[name];
      const file = typeof entry === "string" ? files.open(entry) : openBytes(name, entry);
      this.opened.push(file);
      return file;
    };
    this.tablebase = new Tablebase({ names: Object.keys(catalogue), open }, onProblem);
  }

  close(): void {
    for (const file of this.opened.splice(0)) file.close();
  }
}
