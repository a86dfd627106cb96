/** Builds dist/pincer.cjs, and as arguments ask also "tuning" and the tools of src/tools/. */
import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { compileKernels } from "./kernels.ts";

const COMMON = {
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  // Folds constants across files, which keeps hot functions small enough for V8 to inline.
  minifySyntax: true,
  loader: { ".wasm": "binary", ".nnue": "binary" },
  logLevel: "warning",
} satisfies BuildOptions;

/** `import source from "embed:./worker.ts"` gives that entry, bundled, as text: a single file has no second one to start. */
const embedWorkers: Plugin = {
  name: "embed",
  setup(bundler) {
    bundler.onResolve({ filter: /^embed:/ }, ({ path, resolveDir }) => ({
      path: path.slice("embed:".length),
      namespace: "embed",
      pluginData: resolveDir,
    }));
    bundler.onLoad({ filter: /./, namespace: "embed" }, async ({ path, pluginData }) => {
      const { outputFiles } = await build({
        ...COMMON,
        entryPoints: [resolve(pluginData, path)],
        write: false,
      });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

async function buildEngine(outfile: string, isTuning: boolean): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: ["src/main.ts"],
    outfile,
    banner: { js: "#!/usr/bin/env node" },
    define: { IS_TUNING_BUILD: String(isTuning) },
    plugins: [embedWorkers],
  });
  chmodSync(outfile, 0o755);
}

async function buildTool(name: string): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: [`src/tools/${name}.ts`],
    outfile: `dist/tools/${name}.mjs`,
    format: "esm",
    packages: "external",
    plugins: [embedWorkers],
  });
}

await compileKernels();
await buildEngine("dist/pincer.cjs", false);
for (const target of process.argv.slice(2)) {
  await (target === "tuning" ? buildEngine("dist/pincer-tuning.cjs", true) : buildTool(target));
}
