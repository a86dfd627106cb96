import { workerData } from "node:worker_threads";
import { serveJobs } from "../../../src/node/job-pool.ts";
import { Learner, type LearnerTask } from "../trainer/learner.ts";

const learner = new Learner(workerData);
serveJobs((task: LearnerTask) => learner.handle(task));
