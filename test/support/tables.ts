import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Position } from "../../engine/core/board/position.ts";
import { FenError, parseFen } from "../../engine/formats/fen.ts";
import type { Random } from "../../engine/play/random.ts";
import { Tablebase } from "../../engine/syzygy/tablebase.ts";
import { memorySource } from "./file-source.ts";
import { sharedData } from "./paths.ts";

/** The folder of all 3- and 4-piece tables. */
export const SYZYGY = sharedData("syzygy");

/** That of a few 5-piece tables. */
export const SYZYGY5 = sharedData("syzygy5");

export const tableNames = (folder = SYZYGY): string[] =>
  readdirSync(folder).filter((name) => /\.rtb[wz]$/.test(name));
export const tableBytes = (name: string): Uint8Array =>
  readFileSync(join(name.length > "KQvKR.rtbw".length ? SYZYGY5 : SYZYGY, name));

interface Changes {
  readonly names?: readonly string[];
  readonly replaced?: Record<string, Uint8Array>;
  readonly cacheBytes?: number;
}

/** The tables of the shared folder, with the problems that they have reported so far. */
export function openTables(changes: Changes = {}): { tablebase: Tablebase; problems: string[] } {
  const { names = tableNames(), replaced = {}, cacheBytes } = changes;
  const problems: string[] = [];
  const files = { names, open: (name: string) => memorySource(name, replaced[name] ?? tableBytes(name)) };
  return { tablebase: new Tablebase(files, (message) => problems.push(message), cacheBytes), problems };
}

/** A legal position with the pieces of an ending such as "KQvKR", in either colour and with either to move. */
export function randomPosition(ending: string, random: Random): Position {
  for (;;) {
    const sides = ending.split("v");
    random.shuffle(sides);
    const squares = [...(sides[0] + sides[1].toLowerCase()).padEnd(64, "1")];
    random.shuffle(squares);
    try {
      return parseFen(`${squares.join("").replace(/.{8}(?!$)/g, "$&/")} ${random.pick(["w", "b"])}`);
    } catch (error) {
      if (!(error instanceof FenError)) throw error;
    }
  }
}
