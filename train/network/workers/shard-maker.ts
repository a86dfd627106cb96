import { workerData } from "node:worker_threads";
import { serveJobs } from "../../../src/node/job-pool.ts";
import { ShardMaker } from "../positions/shard-maker.ts";

const maker = new ShardMaker(workerData);
serveJobs((shardNumber: number) => maker.make(shardNumber));
