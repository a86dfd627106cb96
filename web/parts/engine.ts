import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/errors.ts";
import { hasSharedMemory } from "../../engine/threads/hash-memory.ts";
import {
  type ChessEngine,
  createEngine,
  type EngineOptions,
  EngineStartError,
} from "../../src/library/browser.ts";

const MOST_THREADS = 8;
const cores = navigator.hardwareConcurrency || 1;

/** A larger machine keeps a core for the page. WebKitGTK has no shared memory even on an isolated page. */
export const THREADS = hasSharedMemory() ? Math.min(MOST_THREADS, cores > 2 ? cores - 1 : cores) : 1;
export const SPARE_CORES = Math.max(1, cores - 1);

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

/** Plays, analyses and judges tries: only one of these is on the screen at a time. */
export const mainEngine = lazyEngine({ Threads: THREADS, Hash: 64 });

/** The library's advice is for programmers, so it goes to the console. */
export function problemText(error: unknown): string {
  if (!(error instanceof EngineStartError)) return messageOf(error);
  console.warn(error);
  return "The engine could not be loaded. Check your connection.";
}

export interface Failure {
  readonly text?: string;
  onRetry(): void;
}

/** Runs a job, and aborts it when one of its inputs changes. */
export function useJob(job: (signal: AbortSignal) => Promise<void>, inputs: unknown[]): Failure {
  const [text, setText] = useState<string>();
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    const control = new AbortController();
    setText(undefined);
    job(control.signal).catch((error: unknown) => control.signal.aborted || setText(problemText(error)));
    return () => control.abort();
  }, [...inputs, attempt]);
  return { text, onRetry: () => setAttempt(attempt + 1) };
}
