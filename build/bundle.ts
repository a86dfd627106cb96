/**
 * Builds dist/pincer.cjs, dist/pincer.worker.js and dist/web/, and what the arguments name besides: "library",
 * "tuning", "checked" (the core with bounds checks, for the tests), or a command of tools/, study/commands/ or
 * a commands/ of train/. With --exe the engine gets that name, and nothing is built besides.
 */

import { parseArgs } from "node:util";
import { runCommand } from "../src/node/command.ts";
import { buildBrowserWorker, buildEngine, buildTool } from "./bundles.ts";
import { buildKernel } from "./kernels.ts";
import { buildLibrary } from "./library.ts";
import { buildWeb } from "./web.ts";

runCommand("build", async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { exe: { type: "string" }, network: { type: "string" } },
  });
  const isTuning = positionals.includes("tuning");
  await buildKernel("core");
  if (isTuning) await buildKernel("core-tuning");
  // The engine embeds the page, and the page holds the worker.
  await buildBrowserWorker();
  await buildWeb();
  if (values.exe) return buildEngine(values.exe, { networkFile: values.network, isTuning });

  await buildEngine("dist/pincer.cjs");
  for (const target of positionals) {
    if (target === "tuning") {
      await buildEngine("dist/pincer-tuning.cjs", { isTuning: true });
    } else if (target === "library") {
      await buildLibrary();
    } else if (target === "checked") {
      await buildKernel("core-checked");
    } else {
      if (target === "train") await buildKernel("trainer");
      if (target === "human-train") await buildKernel("human-trainer");
      if (target === "study") await buildKernel("core-tuning");
      await buildTool(target);
    }
  }
});
