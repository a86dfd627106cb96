import { Core } from "../../engine/bridge/core.ts";
import { compiledTarget } from "../../engine/bridge/targets.ts";
import { decodeNetwork } from "../../engine/formats/network.ts";
import { ASSETS } from "../../src/assets.ts";

/** A core in this thread, with the network that the human model always sees through. */
export function builtInCore(): Core {
  const core = new Core(compiledTarget(ASSETS.compiledCore));
  core.useNetwork(decodeNetwork(ASSETS.builtInNetwork));
  return core;
}
