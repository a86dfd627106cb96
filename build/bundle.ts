/** Builds dist/pincer.cjs, and with arguments the named tools of src/tools/ as well. */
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

await compileKernels();
await build({
  ...COMMON,
  entryPoints: ["src/main.ts"],
  outfile: "dist/pincer.cjs",
  banner: { js: "#!/usr/bin/env node" },
  plugins: [embedWorkers],
});
chmodSync("dist/pincer.cjs", 0o755);

for (const tool of process.argv.slice(2)) {
  await build({
    ...COMMON,
    entryPoints: [`src/tools/${tool}.ts`],
    outfile: `dist/tools/${tool}.mjs`,
    format: "esm",
    packages: "external",
    plugins: [embedWorkers],
  });
}
