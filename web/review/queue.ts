/** Reviews the games that wait for it, whichever view is shown. The queue is stored, so it goes on after a reload. */
import { type BestMove, type ChessEngine, EngineStartError } from "../../src/library/browser.ts";
import { reviewPgn } from "../../src/review/index.ts";
import { parsePgn } from "../../src/rules/index.ts";
import { isReviewed, keptReview } from "../game/review.ts";
import { lazyEngine, problemText, SPARE_CORES } from "../parts/engine.ts";
import { Store } from "../parts/store.ts";
import { keep, shelf } from "../storage/shelf.ts";
import type { StoredGame } from "../storage/stored-game.ts";

const MOST_ENGINES = 4;

/** Each has one thread, and so marks the same moves as `pincer review`. */
const idleEngines = Array.from({ length: Math.min(MOST_ENGINES, SPARE_CORES) }, () => lazyEngine({}));
const running = new Map<string, AbortController>();

/** How much is done of each game under review, from 0 to 1. */
export const progress = new Store<Readonly<Record<string, number>>>({});
/** While there is one, the queue stands still. */
export const reviewProblem = new Store<string | undefined>(undefined);

export const needsReview = (game: StoredGame): boolean => game.heading.plies > 0 && !isReviewed(game);

export function requestReviews(games: readonly StoredGame[]): void {
  const queuedAt = Date.now();
  reviewProblem.set(undefined);
  void keep(games.filter(needsReview).map((game) => ({ ...game, queuedAt })));
}

export function cancelReviews(games: readonly StoredGame[]): void {
  void keep(games.filter(({ queuedAt }) => queuedAt).map((game) => ({ ...game, queuedAt: undefined })));
}

/** Remembers its answers, so that going over a game a second time takes no search. */
function remembering(engine: ChessEngine): ChessEngine {
  const answers = new Map<string, BestMove>();
  const bestMove: ChessEngine["bestMove"] = async (request) => {
    const question = JSON.stringify(request);
    const answer = answers.get(question) ?? (await engine.bestMove(request));
    answers.set(question, answer);
    return answer;
  };
  return new Proxy(engine, {
    get: (target, name: keyof ChessEngine) => (name === "bestMove" ? bestMove : target[name]?.bind(target)),
  });
}

/** The user may edit the game meanwhile. It is then gone over again, so that the marks join the edited game. */
async function review(id: string, engine: ChessEngine, signal: AbortSignal): Promise<void> {
  const onProgress = (share: number): void => progress.set({ ...progress.value, [id]: share });
  for (let game = shelf.value.get(id); game?.queuedAt; game = shelf.value.get(id)) {
    for await (const entry of reviewPgn(engine, game.pgn, { signal, onProgress })) {
      if (entry.error) throw entry.error;
      const latest = shelf.value.get(id);
      const kept = keptReview(entry, parsePgn(entry.pgn)[0]);
      if (latest?.pgn === game.pgn)
        await keep([{ ...latest, pgn: entry.pgn, review: kept, queuedAt: undefined }]);
    }
  }
}

async function work(id: string, startEngine: () => Promise<ChessEngine>): Promise<void> {
  const control = new AbortController();
  const { signal } = control;
  const job = async (): Promise<void> => review(id, remembering(await startEngine()), signal);
  running.set(id, control);
  try {
    // The lock keeps another tab from the same game. Plain http has no locks.
    await (navigator.locks?.request(`pincer.review.${id}`, { signal }, job) ?? job());
  } catch (error) {
    if (!signal.aborted) reviewProblem.set(problemText(error));
    const game = shelf.value.get(id);
    if (game && !signal.aborted && !(error instanceof EngineStartError)) cancelReviews([game]);
  }
  const { [id]: _, ...others } = progress.value;
  progress.set(others);
  running.delete(id);
  idleEngines.unshift(startEngine);
  serveQueue();
}

function serveQueue(): void {
  for (const [id, control] of running) if (!shelf.value.get(id)?.queuedAt) control.abort();
  if (idleEngines.length === 0 || reviewProblem.value) return;
  const waiting = [...shelf.value.values()]
    .filter(({ id, queuedAt }) => queuedAt && !running.has(id))
    .sort((a, b) => (b.queuedAt ?? 0) - (a.queuedAt ?? 0) || (a.index ?? 0) - (b.index ?? 0));
  for (const [index, engine] of idleEngines.splice(0, waiting.length).entries())
    void work(waiting[index].id, engine);
}

export function retryReviews(): void {
  reviewProblem.set(undefined);
  serveQueue();
}

export function startQueue(): void {
  shelf.subscribe(serveQueue);
  serveQueue();
}
