import { workerData } from "node:worker_threads";
import { Learner, type LearnerTask } from "../../train/trainer/learner.ts";
import { serveTasks } from "./worker-rpc.ts";

const learner = new Learner(workerData);
serveTasks((task: LearnerTask) => learner.handle(task));
