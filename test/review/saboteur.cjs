/**
 * Loaded before `pincer`, it brings about a failure at one step of the work on files. SABOTAGE is
 * "FAILURE CALL ENDING N": a signal's name or ENOSPC, at the Nth call of that function on a file with that ending.
 */
const fs = require("node:fs");

const [failure, call, ending, nth] = process.env.SABOTAGE.split(" ");
const { openSync, [call]: original } = fs;
const paths = new Map();
let count = 0;

fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  paths.set(descriptor, path);
  return descriptor;
};

fs[call] = (target, ...rest) => {
  if (!String(paths.get(target) ?? target).endsWith(ending) || ++count !== Number(nth))
    return original(target, ...rest);
  const isAbrupt = failure === "ENOSPC" || failure === "SIGKILL";
  if (isAbrupt && call === "writeFileSync") original(target, rest[0].subarray(0, rest[0].length / 2));
  if (failure === "ENOSPC") throw Object.assign(new Error("no space left on device"), { code: failure });
  process.kill(process.pid, failure);
  return original(target, ...rest);
};
