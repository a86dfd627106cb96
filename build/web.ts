/** Builds the page: dist/web/ for a static host, and dist/web.pack for `pincer web`. It needs dist/pincer.worker.js. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { packPage } from "../src/node/web-pack.ts";
import { BROWSER } from "./bundles.ts";
import { notices } from "./notices.ts";

const FOLDER = "dist/web";
/** The oldest that have WebAssembly SIMD and the array methods of ES2023. */
const BROWSERS = ["chrome111", "firefox115", "safari16.4"];

const COPIES = {
  "index.html": "web/index.html",
  "icon.svg": "web/icon.svg",
  "pincer.worker.js": "dist/pincer.worker.js",
  // Under its own licence, which it carries in its head: so it stays a file apart, unchanged.
  "pieces.svg": "node_modules/cm-chessboard/assets/pieces/standard.svg",
};

const read = (path: string): string => readFileSync(path, "utf8");

export async function buildWeb(): Promise<void> {
  const { outputFiles } = await build({
    ...BROWSER,
    target: BROWSERS,
    entryPoints: {
      page: "web/start/main.tsx",
      style: "web/styles/index.css",
      isolate: "web/start/isolating-worker.ts",
    },
    outdir: FOLDER,
    bundle: true,
    write: false,
    format: "esm",
    logLevel: "warning",
    define: { IS_TUNING_BUILD: "false" },
  });
  const files = new Map([
    ...outputFiles.map(({ path, text }) => [basename(path), text] as const),
    ...Object.entries(COPIES).map(([name, path]) => [name, read(path)] as const),
    ["licences.txt", notices()],
  ]);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(FOLDER, name), text);

  const assets = {
    compiledCore: readFileSync("dist/kernels/core.wasm"),
    builtInNetwork: readFileSync("engine/default.nnue"),
    builtInHumanModel: readFileSync("engine/default.human"),
  };
  writeFileSync("dist/web.pack", await packPage(files, assets));
}
