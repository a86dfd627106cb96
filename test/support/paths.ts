import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = process.cwd();
export const BUNDLE = join(ROOT, "dist/pincer.cjs");
export const toolPath = (name) => join(ROOT, `dist/tools/${name}.mjs`);

export const sharedData = (path = "") => join(ROOT, "../shared/data", path);
export const hasSharedData = existsSync(sharedData());

/** An empty folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "pincer test é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name, contents) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}
