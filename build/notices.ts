/** The licences of all that Pincer's bundles hold. */
import { readFileSync } from "node:fs";

const LIBRARIES = ["chardet", "cm-chessboard", "idb", "preact"];

const read = (path: string): string => readFileSync(path, "utf8");

/** Each further notice begins with its title. */
export function notices(...further: string[]): string {
  return [
    `Pincer\n\n${read("LICENSE")}`,
    read("web/board/pieces-credit.txt"),
    ...LIBRARIES.map((name) => `${name}\n\n${read(`node_modules/${name}/LICENSE`)}`),
    // Its allocator and a few functions of its library are compiled into the core.
    `AssemblyScript\n\n${read("node_modules/assemblyscript/NOTICE")}\n${read("node_modules/assemblyscript/LICENSE")}`,
    ...further,
  ].join(`\n${"-".repeat(79)}\n\n`);
}
