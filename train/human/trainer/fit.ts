import type { Random } from "../../../engine/play/random.ts";
import { Progress, withCommas } from "../../../src/node/progress.ts";
import type { Learner, Sample } from "./learner.ts";

export interface Samples {
  readonly length: number;
  /** Valid until the next call. */
  at(index: number): Sample;
}

export interface Schedule {
  readonly epochs: number;
  readonly rate: number;
}

const BATCH = 512;
/** The kernel's AdamW does not correct its moments' bias, so the first steps must be small. */
const WARM_UP_STEPS = 300;

/** The rate falls to 0 in a straight line. */
export function fit(learner: Learner, samples: Samples, { epochs, rate }: Schedule, random: Random): void {
  const order = Int32Array.from({ length: samples.length }, (_, index) => index);
  const total = Math.round(epochs * samples.length);
  const progress = new Progress(true);
  let loss = 0;
  for (let seen = 1; seen <= total; seen++) {
    const place = (seen - 1) % order.length;
    if (place === 0) random.shuffle(order);
    loss += (learner.learn(samples.at(order[place])) - loss) / Math.min(seen, 200_000);
    if (seen % BATCH !== 0) continue;
    learner.step(rate * Math.min(seen / BATCH / WARM_UP_STEPS, 1) * (1 - seen / total));
    progress.show(`${withCommas(seen)} of ${withCommas(total)} positions, loss ${loss.toFixed(4)}`);
  }
  progress.clear();
}

export function describeFit(learner: Learner, samples: Samples): string {
  let loss = 0;
  let hits = 0;
  for (let index = 0; index < samples.length; index++) {
    const sample = samples.at(index);
    const likelihoods = learner.predict(sample);
    loss -= Math.log(likelihoods[sample.played]);
    if (likelihoods[sample.played] === Math.max(...likelihoods)) hits++;
  }
  const share = ((100 * hits) / samples.length).toFixed(2);
  return `loss ${(loss / samples.length).toFixed(4)}; the likeliest move is played in ${share}% of ${withCommas(samples.length)} positions`;
}
