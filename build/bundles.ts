/** How each product is bundled. */
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { InputError, quote } from "../engine/errors.ts";
import { decodeNetwork } from "../engine/formats/network.ts";
import { parseBinaryFile } from "../src/node/command.ts";

export const NODE: BuildOptions = { platform: "node", target: "node20", format: "cjs" };
export const BROWSER: BuildOptions = {
  platform: "browser",
  target: "es2022",
  minify: true,
  external: ["./worker-source.mjs"],
};

/** By the name of an embedded file, the path of one that takes its place. */
type Replacements = Readonly<Record<string, string>>;

export async function bundle(
  entry: string,
  options: BuildOptions,
  replacements: Replacements = {},
): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    // Folds constants across files, which keeps hot functions small enough for V8 to inline.
    minifySyntax: true,
    logLevel: "warning",
    plugins: [embedding(replacements)],
    ...options,
    define: { IS_TUNING_BUILD: "false", ...options.define },
  });
  // V8 reads a file of pure ASCII in half the time. Outside strings, such characters stand only in patterns and comments.
  return (outputFiles?.[0].text ?? "").replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/**
 * `import source from "embed:./worker.ts"` gives that entry, bundled, as text: a single file has no second one to start.
 */
function embedding(replacements: Replacements): Plugin {
  return {
    name: "embed",
    setup(bundler) {
      bundler.onResolve({ filter: /^embed:/ }, ({ path, resolveDir }) => ({
        path: path.slice("embed:".length),
        namespace: "embed",
        pluginData: resolveDir,
      }));
      bundler.onLoad({ filter: /./, namespace: "embed" }, async ({ path, pluginData }) => ({
        contents: await bundle(resolve(pluginData, path), NODE),
        loader: "text",
      }));
      bundler.onLoad({ filter: /\.(nnue|human|wasm|pack)$/ }, ({ path }) => ({
        contents: readFileSync(replacements[basename(path)] || path),
        loader: "binary",
      }));
    },
  };
}

export function save(path: string, contents: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

export async function buildEngine(path: string, { isTuning = false, networkFile = "" } = {}): Promise<void> {
  if (networkFile) parseBinaryFile(networkFile, decodeNetwork);
  const options = {
    ...NODE,
    banner: { js: "#!/usr/bin/env node" },
    define: { IS_TUNING_BUILD: String(isTuning) },
  };
  save(
    path,
    await bundle("src/main.ts", options, {
      "default.nnue": networkFile,
      "core.wasm": isTuning ? "dist/kernels/core-tuning.wasm" : "",
    }),
  );
  chmodSync(path, 0o755);
}

export async function buildBrowserWorker(): Promise<void> {
  save("dist/pincer.worker.js", await bundle("src/browser/worker.ts", { ...BROWSER, format: "iife" }));
}

const TOOL_FOLDERS = ["tools", "study/commands", "train/network/commands", "train/human/commands"];

export async function buildTool(name: string): Promise<void> {
  const entry = TOOL_FOLDERS.map((folder) => `${folder}/${name}.ts`).find(existsSync);
  if (!entry) throw new InputError(`there is no ${quote(`${name}.ts`)} in ${TOOL_FOLDERS.join(", ")}`);
  save(`dist/tools/${name}.mjs`, await bundle(entry, { ...NODE, format: "esm", packages: "external" }));
}
