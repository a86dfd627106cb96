import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { type ChessEngine, createEngine, type EngineOptions } from "../../src/library/browser.ts";

const MOST_THREADS = 8;
const cores = navigator.hardwareConcurrency || 1;

/** A larger machine keeps a core for the page. */
export const THREADS = crossOriginIsolated ? Math.min(MOST_THREADS, cores > 2 ? cores - 1 : cores) : 1;

/** An engine that starts when it is first needed, and tries again if that failed. */
export function lazyEngine(options: EngineOptions): () => Promise<ChessEngine> {
  let engine: Promise<ChessEngine> | undefined;
  return () => {
    engine ??= createEngine({ options, workerUrl: "pincer.worker.js" }).catch((error: unknown) => {
      engine = undefined;
      throw error;
    });
    return engine;
  };
}

/** Runs a job, and aborts it when one of its inputs changes. Returns the message of its failure, if any. */
export function useJob(job: (signal: AbortSignal) => Promise<void>, inputs: unknown[]): string | undefined {
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    const control = new AbortController();
    setProblem(undefined);
    job(control.signal).catch((error: unknown) => control.signal.aborted || setProblem(messageOf(error)));
    return () => control.abort();
  }, inputs);
  return problem;
}

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
