import workerSource from "embed:./study-worker.ts";
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runCommand, wholeNumber } from "../../src/node/command.ts";
import { streamGames } from "../../src/node/game-files.ts";
import { JobPool } from "../../src/node/job-pool.ts";
import { duration, Progress } from "../../src/node/progress.ts";
import { judgeClaims } from "../claims.ts";
import { type Plan, type Results, runStudy } from "../experiments.ts";
import { defaultPositions, pickPositions } from "../positions.ts";
import { drawFigures } from "../report/figures.ts";
import { CLAIM_COLUMNS, claimCells, renderReport } from "../report/page.ts";
import type { Outcome, Trial } from "../trial.ts";

const USAGE = `npm run study -- [options]

Repeats the paper's chess experiments, and writes report.html, results.json and plots/.

  --quick            depth 4: a check that everything runs
  --positions FILE   take the positions from a PGN or EPD file
  --count N          how many positions (default 20)
  --depth N          depth of the comparison of algorithms (default 8)
  --headline         only MTD(f) against Aspiration NegaScout
  --out DIR          (default dist/study)`;

runCommand("study", async () => {
  const { values } = parseArgs({
    options: {
      quick: { type: "boolean" },
      positions: { type: "string" },
      count: { type: "string", default: "20" },
      depth: { type: "string" },
      headline: { type: "boolean", default: false },
      out: { type: "string", default: join("dist", "study") },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(USAGE);
  const count = wholeNumber("--count", values.count, 1);
  const plan: Plan = {
    positions:
      values.positions === undefined
        ? defaultPositions().slice(0, count)
        : pickPositions(streamGames(values.positions), count),
    depth: wholeNumber("--depth", values.depth ?? (values.quick ? "4" : "8"), 2, 20),
    headlineOnly: values.headline,
  };
  // Before the long part, so that a folder that cannot be made costs nothing.
  mkdirSync(join(values.out, "plots"), { recursive: true });
  writeOut(await measure(plan), values.out);
});

async function measure(plan: Plan): Promise<Results> {
  const pool = JobPool.ofThreads<readonly Trial[], Outcome[]>(availableParallelism(), workerSource);
  const progress = new Progress(true);
  const startedAt = performance.now();
  let ordered = 0;
  let finished = 0;
  try {
    return await runStudy(plan, async (trials) => {
      ordered += trials.length;
      const outcomes = await pool.handle(trials);
      finished += trials.length;
      progress.show(
        `${finished} of the ${ordered} searches planned so far, after ${duration((performance.now() - startedAt) / 1000)}`,
      );
      return outcomes;
    });
  } finally {
    progress.clear();
    pool.close();
  }
}

function writeOut(results: Results, folder: string): void {
  const claims = judgeClaims(results);
  writeFileSync(join(folder, "results.json"), JSON.stringify({ ...results, claims }));
  const figures = drawFigures(results);
  for (const { id, svg } of figures) writeFileSync(join(folder, "plots", `${id}.svg`), svg);
  writeFileSync(join(folder, "report.html"), renderReport(results, claims, figures));
  for (const cells of [CLAIM_COLUMNS, CLAIM_COLUMNS.map(() => "---"), ...claims.map(claimCells)])
    console.log(`| ${cells.join(" | ")} |`);
  console.error(`wrote ${join(folder, "report.html")}`);
}
