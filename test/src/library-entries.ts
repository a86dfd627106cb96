import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { ROOT } from "../support/paths.ts";

export const builtPath = (file) => join(ROOT, "dist", file);
export const requireBuilt = (file) => createRequire(join(ROOT, "package.json"))(builtPath(file));
export const importBuilt = (file) => import(/* @vite-ignore */ pathToFileURL(builtPath(file)).href);

export async function newEngine(setup) {
  const engine = await requireBuilt("index.js").createEngine(setup);
  onTestFinished(() => engine.close());
  return engine;
}
