import { messageOf, quote } from "../errors.ts";
import { checkTable } from "../syzygy/signature.ts";
import { Tablebase } from "../syzygy/tablebase.ts";
import type { Files, OpenFile } from "./host.ts";

/** The path of each usable Syzygy file, by its name. */
export type TableCatalogue = Readonly<Record<string, string>>;

export const TABLE_NAME = /K[QRBNP]*vK[QRBNP]*\.rtb[wz]/;

/** Looks through the folders of a SyzygyPath. Whatever cannot be used is reported and left out. */
export function catalogueTables(
  files: Files,
  syzygyPath: string,
  notify: (message: string) => void,
): TableCatalogue {
  const catalogue: Record<string, string> = {};
  const reporting = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      notify(messageOf(error));
    }
  };
  const add = (name: string, path: string): void => {
    const file = files.open(path);
    reporting(() => {
      checkTable(file);
      catalogue[name] = path;
    });
    file.close();
  };

  for (const folder of foldersIn(syzygyPath, files.pathListSeparator)) {
    reporting(() => {
      const tables = files.list(folder).filter(({ name }) => TABLE_NAME.exec(name)?.[0] === name);
      if (tables.length === 0) notify(`${quote(folder)} holds no Syzygy tables`);
      for (const { name, path } of tables) if (!catalogue[name]) reporting(() => add(name, path));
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

/** A worker's tables, with the files that they have opened so far. */
export class OpenTables {
  readonly tablebase: Tablebase;
  private readonly opened: OpenFile[] = [];

  constructor(files: Files, catalogue: TableCatalogue, onProblem: (message: string) => void) {
    const open = (name: string): OpenFile => {
      const file = files.open(catalogue[name]);
      this.opened.push(file);
      return file;
    };
    this.tablebase = new Tablebase({ names: Object.keys(catalogue), open }, onProblem);
  }

  close(): void {
    for (const file of this.opened.splice(0)) file.close();
  }
}
