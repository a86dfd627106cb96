import type { CoreBoard } from "../bridge/core-board.ts";
import { type ByteSource, FileError } from "../files/byte-source.ts";
import { endingName, type Material, materialOn, withColorsSwapped } from "./material.ts";
import { CachedFile, type PageCache } from "./page-cache.ts";
import { DRAW, NOT_FOUND, type Wdl } from "./results.ts";
import { checkTablebaseFile, type FileKind, WDL } from "./signature.ts";
import { TablebaseFile } from "./tablebase-file.ts";

/** The files that the host has found. `open` is called at most once for each, when it is first needed. */
export interface TablebaseFiles {
  /** Without a folder, such as "KQvKR.rtbw". Other names are ignored. */
  readonly names: readonly string[];
  open(name: string): ByteSource;
}

/** The name is that of the file without its folder. */
export type OnFileProblem = (message: string, fileName: string) => void;

/** All the tables of one kind. No error gets past here: a table that fails is reported and dropped. */
export class FileSet {
  private readonly kind: FileKind;
  private readonly files: TablebaseFiles;
  private readonly cache: PageCache;
  private readonly onProblem: OnFileProblem;
  /** Each table under its material in both colours; null once it has failed. */
  private readonly tables = new Map<Material, TablebaseFile | null>();

  constructor(kind: FileKind, files: TablebaseFiles, cache: PageCache, onProblem: OnFileProblem) {
    this.kind = kind;
    this.files = files;
    this.cache = cache;
    this.onProblem = onProblem;
  }

  /** What the position's table stores, or NOT_FOUND. A DTZ table needs to know the result. */
  lookUp(board: CoreBoard, wdl: Wdl = DRAW): number {
    const material = materialOn(board);
    const known = this.tables.get(material);
    if (known === null) return NOT_FOUND;
    try {
      const table = known ?? this.open(material);
      return this.kind === WDL ? table.wdl(board) : table.dtz(board, wdl);
    } catch (error) {
      this.remember(material, null);
      this.onProblem(FileError.from(this.fileName(material), error).message, this.fileName(material));
      return NOT_FOUND;
    }
  }

  private open(material: Material): TablebaseFile {
    const name = this.fileName(material);
    if (!this.files.names.includes(name)) throw new FileError(name, "is missing");
    const source = this.files.open(name);
    checkTablebaseFile(source, this.kind);
    const table = new TablebaseFile(new CachedFile(source, this.cache), this.kind, material);
    this.remember(material, table);
    return table;
  }

  private remember(material: Material, table: TablebaseFile | null): void {
    this.tables.set(material, table).set(withColorsSwapped(material), table);
  }

  private fileName(material: Material): string {
    return endingName(material) + this.kind.extension;
  }
}
