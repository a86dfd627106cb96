import { workerData } from "node:worker_threads";
import { serveTasks } from "../support/worker-rpc.ts";
import { ScreeningMatch } from "./match.ts";

const match = new ScreeningMatch(workerData);
serveTasks((pair: number) => match.playPair(pair));
