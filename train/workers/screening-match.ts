import { workerData } from "node:worker_threads";
import { serveTasks } from "../../tools/support/worker-rpc.ts";
import { ScreeningMatch } from "../screen/match.ts";

const match = new ScreeningMatch(workerData);
serveTasks((pair: number) => match.playPair(pair));
