/** Makes single executables with pkg, and an archive of each with the notices that must go with it. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import { version } from "../package.json";
import { runCommand } from "../src/node/command.ts";
import { choose } from "../uci/options.ts";
import {
  hostTarget,
  isWindows,
  NODE_VERSION,
  nodeLicence,
  PKG_HOME,
  provideNode,
  TARGET_NAMES,
  type Target,
} from "./node-binaries.ts";
import { notices } from "./notices.ts";

const NOTICES = "NOTICES.txt";
const PKG = "node_modules/@yao-pkg/pkg/lib-es5/bin.js";

const inDist = (file: string): string => join("dist", file);

/** These two return the name of the file that they make in dist/. */
function makeExecutable(target: Target): string {
  const file = `pincer-${target}${isWindows(target) ? ".exe" : ""}`;
  provideNode(target);
  // The embedded blob must be made by the same version of Node that will run it.
  execFileSync(
    provideNode(hostTarget()),
    [PKG, "dist/pincer.cjs", "--sea", "-t", `node${NODE_VERSION}-${target}`, "-o", inDist(file)],
    { env: { ...process.env, HOME: PKG_HOME, USERPROFILE: PKG_HOME }, stdio: ["ignore", 2, 2] },
  );
  return file;
}

function makeArchive(target: Target, files: readonly string[]): string {
  const archive = `pincer-${version}-${target}.${isWindows(target) ? "zip" : "tar.gz"}`;
  if (isWindows(target)) {
    const contents = files.map((file) => [file, readFileSync(inDist(file))]);
    writeFileSync(inDist(archive), zipSync(Object.fromEntries(contents)));
  } else {
    execFileSync("tar", ["-czf", archive, ...files], { cwd: "dist" });
  }
  return archive;
}

function writeChecksum(file: string): void {
  const checksum = createHash("sha256")
    .update(readFileSync(inDist(file)))
    .digest("hex");
  writeFileSync(inDist(`${file}.sha256`), `${checksum}  ${file}\n`);
}

runCommand("package", () => {
  const { values } = parseArgs({ options: { targets: { type: "string" } } });
  const names = values.targets?.split(",") ?? ["linux-x64", "win-x64", hostTarget()];
  const targets = new Set(names.map((name) => choose("--targets", name, TARGET_NAMES)));
  writeFileSync(inDist(NOTICES), notices(`Node.js ${NODE_VERSION}\n\n${nodeLicence()}`));
  for (const target of targets) {
    const executable = makeExecutable(target);
    for (const file of [executable, makeArchive(target, [executable, NOTICES])]) {
      writeChecksum(file);
      console.log(inDist(file));
    }
  }
});
