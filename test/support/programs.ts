import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program on PATH or among Debian's games. In CI it must be there, so that nothing is skipped unseen. */
export function findProgram(name) {
  const path = [...process.env.PATH.split(delimiter), "/usr/games"]
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (!path && process.env.PINCER_TEST_ALL) throw new Error(`${name} is not installed`);
  return path;
}

/** These tests install and download for a minute or so, so they run only when asked for, as .ci/run does. */
export const testsReleases = Boolean(process.env.PINCER_TEST_ALL);
