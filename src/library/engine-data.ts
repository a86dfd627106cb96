/** A network, human model, book or tablebases handed over as bytes. The engine opens them by path, like any other file. */

import { messageOf, quote } from "../../engine/errors.ts";
import { type MemoryFiles, openBytes } from "../../engine/files/memory-files.ts";
import { TABLE_NAME } from "../../engine/files/tablebase-catalogue.ts";
import { decodeNetwork } from "../../engine/formats/network.ts";
import { Book } from "../../engine/formats/polyglot/book.ts";
import { decodeHumanModel } from "../../engine/play/human/model-file.ts";
import type { Settings } from "../../engine/settings.ts";
import { checkTablebaseFile } from "../../engine/syzygy/signature.ts";
import { hasSharedMemory } from "../../engine/threads/hash-memory.ts";
import { asBytes, checkKeys, checkObject, wrongType } from "../rules/arguments.ts";
import { OptionError } from "../rules/errors.ts";
import type { EngineData } from "./types.ts";

export const DATA_KEYS = ["network", "humanModel", "book", "tablebases"];

export interface CheckedData {
  readonly network?: Uint8Array | null;
  readonly humanModel?: Uint8Array | null;
  readonly book?: Uint8Array | null;
  readonly tablebases?: ReadonlyMap<string, Uint8Array> | null;
}

export function readData(data: EngineData): CheckedData {
  checkKeys("load", data, DATA_KEYS);
  const { network, humanModel, book, tablebases } = data;
  return {
    network: network == null ? network : readFile("network", network, decodeNetwork),
    humanModel: humanModel == null ? humanModel : readFile("humanModel", humanModel, decodeHumanModel),
    book: book == null ? book : readFile("book", book, (bytes) => new Book(openBytes("book", bytes))),
    tablebases: tablebases == null ? tablebases : readTables(tablebases),
  };
}

function readTables(tables: object): Map<string, Uint8Array> {
  checkObject("tablebases", tables);
  return new Map(
    Object.entries(tables).map(([name, table]) => {
      if (!TABLE_NAME.test(name))
        throw new OptionError(`${quote(name)} in tablebases is not a Syzygy file's name, such as KQvK.rtbw`);
      return [name, readFile(`table ${name}`, table, (bytes) => checkTablebaseFile(openBytes(name, bytes)))];
    }),
  );
}

/** Returns a copy, so that the caller may reuse its buffer; a shared one, so that the threads need no more. */
function readFile(name: string, value: unknown, check: (bytes: Uint8Array) => unknown): Uint8Array {
  const bytes = asBytes(value) ?? wrongType(name, "a Uint8Array or an ArrayBuffer", value);
  try {
    check(bytes);
  } catch (error) {
    throw new OptionError(`cannot use the ${name}: ${messageOf(error)}`);
  }
  const copy = new Uint8Array(new (hasSharedMemory() ? SharedArrayBuffer : ArrayBuffer)(bytes.length));
  copy.set(bytes);
  return copy;
}

/** Tablebases are read anew only under a new path. */
let tableSets = 0;

/** Puts the data among the files in place of what is in use, and returns the settings that name it. */
export function install(files: MemoryFiles, data: CheckedData, current: Settings): Partial<Settings> {
  const { network, humanModel, book, tablebases } = data;
  const place = (path: string, bytes: Uint8Array | null): string => {
    if (bytes) files.add(path, bytes);
    else files.remove(path);
    return bytes ? path : "";
  };
  const placeTables = (): string => {
    files.remove(current.syzygyPath);
    const folder = `<tablebases ${++tableSets}>`;
    for (const [name, bytes] of tablebases ?? []) files.add(`${folder}/${name}`, bytes);
    return tablebases?.size ? folder : "";
  };
  return {
    ...(network !== undefined && { evalFile: place("<network>", network) }),
    ...(humanModel !== undefined && { humanFile: place("<human model>", humanModel) }),
    ...(book !== undefined && { bookFile: place("<book>", book), ownBook: book !== null }),
    ...(tablebases !== undefined && { syzygyPath: placeTables() }),
  };
}
