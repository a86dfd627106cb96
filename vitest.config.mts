import { build } from "esbuild";
import { defineConfig, type Plugin } from "vitest/config";

/** Vite turns each imported constant into a getter, which makes the engine ten times slower than a bundle does. */
const bundleTests: Plugin = {
  name: "bundle tests",
  async load(id) {
    if (!id.endsWith(".test.ts")) return undefined;
    const { outputFiles } = await build({
      entryPoints: [id],
      outfile: id,
      allowOverwrite: true,
      write: false,
      bundle: true,
      platform: "node",
      format: "esm",
      packages: "external",
      sourcemap: "external",
    });
    const [map, code] = outputFiles.map((file) => file.text);
    return { code, map };
  },
};

/** By the mode of `npm run test:embedding` and `test:runtimes`, the slow tests that run only then. */
const ON_REQUEST = { embedding: "test/release/bundlers.test.ts", runtimes: "test/release/runtimes.test.ts" };

export default defineConfig(({ mode }) => ({
  plugins: [bundleTests],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: Object.entries(ON_REQUEST).flatMap(([name, path]) => (name === mode ? [] : path)),
    env: mode in ON_REQUEST ? { PINCER_TEST_ALL: "1" } : {},
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    setupFiles: ["test/support/setup.ts"],
    // Only there to end a hang: no test asserts a time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
