import { workerData } from "node:worker_threads";
import { serveTasks } from "../../../tools/support/worker-rpc.ts";
import { ShardMaker } from "../positions/shard-maker.ts";

const maker = new ShardMaker(workerData);
serveTasks((shardNumber: number) => maker.make(shardNumber));
