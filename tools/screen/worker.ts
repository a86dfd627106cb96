import { workerData } from "node:worker_threads";
import { serveJobs } from "../../src/node/job-pool.ts";
import { ScreeningMatch } from "./match.ts";

const match = new ScreeningMatch(workerData);
serveJobs((pair: number) => match.playPair(pair));
