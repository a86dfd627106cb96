/** The entries of the npm package, and their types. dist/pincer.worker.js must have been built. */
import { execSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import type { BuildOptions } from "esbuild";
import { BROWSER, bundle, NODE, save } from "./bundles.ts";

/** These entries import one copy of the networks, and the core as a file of its own. */
const WITH_SHARED_ASSETS: BuildOptions = {
  ...BROWSER,
  plugins: [
    {
      name: "shared assets",
      setup(bundler) {
        bundler.onResolve({ filter: /\/assets\.ts$/ }, () => ({ path: "./assets.js", external: true }));
        bundler.onResolve({ filter: /^\.\/core\.wasm$/ }, ({ path }) => ({ path, external: true }));
      },
    },
  ],
};

/** By its file in dist/: the source in src/, and how it is bundled. */
const ENTRIES: Readonly<Record<string, readonly [source: string, options: BuildOptions]>> = {
  "index.js": ["library/node", NODE],
  "index.mjs": ["library/node-module", { ...NODE, format: "esm" }],
  "browser.mjs": ["library/browser", { ...BROWSER, format: "esm" }],
  "no-workers.js": ["library/no-workers", { ...WITH_SHARED_ASSETS, format: "cjs" }],
  "no-workers.mjs": ["library/no-workers", { ...WITH_SHARED_ASSETS, format: "esm" }],
  "workerd.mjs": ["library/workerd", { ...WITH_SHARED_ASSETS, format: "esm" }],
  "rules.js": ["rules/index", { ...BROWSER, format: "cjs" }],
  "rules.mjs": ["rules/index", { ...BROWSER, format: "esm" }],
};

/** Node finds the named exports of a CommonJS file only in this form. */
const NAMED_FOR_NODE = { js: "0 && (module.exports = { ASSETS });" };

export async function buildLibrary(): Promise<void> {
  for (const [file, [source, options]] of Object.entries(ENTRIES))
    save(`dist/${file}`, await bundle(`src/${source}.ts`, options));
  save(
    "dist/assets.js",
    await bundle("src/assets.ts", { ...NODE, platform: "neutral", footer: NAMED_FOR_NODE }),
  );
  copyFileSync("dist/kernels/core.wasm", "dist/core.wasm");
  const worker = readFileSync("dist/pincer.worker.js", "utf8");
  save("dist/worker-source.mjs", `export default ${JSON.stringify(worker)};\n`);
  declareTypes();
}

/** The entries share one set of declarations, so that a `Game` from one of them is a `Game` to all. */
function declareTypes(): void {
  rmSync("dist/types", { recursive: true, force: true });
  execSync("npx tsc --project build/tsconfig.types.json", { stdio: ["ignore", 2, 2] });
  const engine = '"./types/src/library/node.js"';
  const rules = '"./types/src/rules/index.js"';
  save("dist/index.d.ts", `export * from ${engine};\n`);
  save("dist/index.d.mts", `export * from ${engine};\nexport * as default from ${engine};\n`);
  for (const file of ["browser.d.mts", "no-workers.d.ts", "no-workers.d.mts"])
    save(`dist/${file}`, `export * from ${engine};\n`);
  save("dist/rules.d.ts", `export * from ${rules};\n`);
  save("dist/rules.d.mts", `export * from ${rules};\n`);
  save("dist/pincer.worker.d.ts", "export {};\n");
}
