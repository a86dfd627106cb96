import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/**
 * From the bottom up. A file belongs to the longest entry that its path starts with, and may import from that
 * entry and from lower rows. Biome finds the circles among single files.
 */
const LAYERS = [
  ["engine/core/platform/"],
  ["engine/core/"],
  ["engine/core/board/"],
  ["engine/core/eval/", "engine/core/search/ordering/"],
  ["engine/core/search/", "engine/core/human/"],
  ["engine/core/exports/"],
  ["engine/core/index.ts"],
  ["engine/errors.ts"],
  ["engine/files/byte-source.ts"],
  ["engine/formats/"],
  ["engine/bridge/"],
  ["engine/syzygy/"],
  ["engine/files/", "engine/drivers/"],
  ["engine/settings.ts"],
  ["engine/play/"],
  ["engine/threads/"],
  ["engine/"],
  ["uci/", "perft/"],
  ["src/"],
  ["tools/", "web/"],
  ["study/", "train/", "build/"],
];

const entryOf = (path) =>
  LAYERS.flat()
    .filter((entry) => path.startsWith(entry))
    .sort((a, b) => b.length - a.length)[0];
const rowOf = (entry) => LAYERS.findIndex((row) => row.includes(entry));

const sources = readdirSync(".")
  .filter((folder) => entryOf(`${folder}/`))
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.m?tsx?$/.test(path));

const imports = sources.flatMap((from) =>
  [...readFileSync(from, "utf8").matchAll(/(?:from |import[ (])"(?:embed:)?([^"]+)"/g)].map(([, name]) => ({
    from,
    to: name.startsWith(".") ? posix.join(posix.dirname(from), name) : name,
  })),
);

it("has imports that run one way", () => {
  expect(imports.length).toBeGreaterThan(500);
  const upward = imports.filter(
    ({ from, to }) =>
      /\.m?tsx?$/.test(to) && entryOf(from) !== entryOf(to) && rowOf(entryOf(to)) >= rowOf(entryOf(from)),
  );
  expect(upward).toEqual([]);
});

it("has every folder and loose file on the page of the architecture", () => {
  const page = readFileSync("docs/architecture.md", "utf8");
  const names = sources.flatMap((path) => {
    const parts = path.split("/");
    const isLoose = parts.length === 2 || posix.dirname(path) === "engine/core";
    return isLoose ? parts.at(-1) : `${parts.at(-2)}/`;
  });
  expect([...new Set(names)].filter((name) => !page.includes(name))).toEqual([]);
});

it("has a core that imports nothing from outside, and touches raw memory in platform/ alone", () => {
  expect(
    imports.filter(({ from, to }) => from.startsWith("engine/core/") && !to.startsWith("engine/core/")),
  ).toEqual([]);
  const outsidePlatform = sources.filter(
    (path) => path.startsWith("engine/core/") && !path.includes("/platform/"),
  );
  expect(
    outsidePlatform.filter((path) =>
      /\b(load|store|changetype)<|\bv128\b|addressOf/.test(readFileSync(path, "utf8")),
    ),
  ).toEqual([]);
});
