import { workerData } from "node:worker_threads";
import { serveTasks } from "../../../tools/support/worker-rpc.ts";
import { Learner, type LearnerTask } from "../trainer/learner.ts";

const learner = new Learner(workerData);
serveTasks((task: LearnerTask) => learner.handle(task));
