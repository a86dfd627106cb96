import { type ByteSource, FileError } from "../byte-source.ts";
import type { Position } from "../core/board/position.ts";
import { type Material, materialOn, tableName, withColorsSwapped } from "./material.ts";
import { CachedFile, type PageCache } from "./page-cache.ts";
import { DRAW, NOT_FOUND, type Wdl } from "./results.ts";
import { checkTable, type TableKind, WDL } from "./signature.ts";
import { Table } from "./table.ts";

/** The files that the host has found. Each is opened at most once, when it is first needed. */
export interface TableFiles {
  /** Without a folder, such as "KQvKR.rtbw". Other names are ignored. */
  readonly names: readonly string[];
  open(name: string): ByteSource;
}

/** All the tables of one kind. No error gets past here: a table that fails is reported and dropped. */
export class Shelf {
  private readonly kind: TableKind;
  private readonly files: TableFiles;
  private readonly cache: PageCache;
  private readonly onProblem: (message: string) => void;
  /** Each table under its material in both colours; null once it has failed. */
  private readonly tables = new Map<Material, Table | null>();

  constructor(kind: TableKind, files: TableFiles, cache: PageCache, onProblem: (message: string) => void) {
    this.kind = kind;
    this.files = files;
    this.cache = cache;
    this.onProblem = onProblem;
  }

  /** What the position's table stores, or NOT_FOUND. A DTZ table needs to know the result. */
  lookUp(position: Position, wdl: Wdl = DRAW): number {
    const material = materialOn(position);
    const known = this.tables.get(material);
    if (known === null) return NOT_FOUND;
    try {
      const table = known ?? this.open(material);
      return this.kind === WDL ? table.wdl(position) : table.dtz(position, wdl);
    } catch (error) {
      this.remember(material, null);
      this.onProblem(FileError.from(this.fileName(material), error).message);
      return NOT_FOUND;
    }
  }

  private open(material: Material): Table {
    const name = this.fileName(material);
    if (!this.files.names.includes(name)) throw new FileError(name, "is missing");
    const source = this.files.open(name);
    checkTable(source, this.kind);
    const table = new Table(new CachedFile(source, this.cache), this.kind, material);
    this.remember(material, table);
    return table;
  }

  private remember(material: Material, table: Table | null): void {
    this.tables.set(material, table).set(withColorsSwapped(material), table);
  }

  private fileName(material: Material): string {
    return tableName(material) + this.kind.extension;
  }
}
