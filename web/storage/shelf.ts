/** My games. The page works on a copy in memory, which is written to the database and kept in step with other tabs. */
import { complain } from "../parts/notice.ts";
import { Store } from "../parts/store.ts";
import { type Change, readAll, readSome, write } from "./database.ts";
import { recall, remember } from "./preferences.ts";
import { newId, type StoredGame } from "./stored-game.ts";

export const shelf = new Store<ReadonlyMap<string, StoredGame>>(new Map());
/** Why games cannot be kept, while that is so. */
export const storageProblem = new Store<string | undefined>(undefined);

const unsaved = new Map<string, Change>();
let writing: Promise<void> | undefined;
let otherTabs: BroadcastChannel | undefined;

function explain(error: unknown): string {
  const { name } = error as DOMException;
  if (name === "QuotaExceededError") return "The browser's storage is full, so your latest work is not kept.";
  if (name === "VersionError") return "Your games are kept by a newer Pincer. Reload the page to get it.";
  return "This browser does not let the page keep games, so they will be gone when you leave.";
}

function show(changes: readonly Omit<Change, "replaces">[]): void {
  const games = new Map(shelf.value);
  for (const { id, game } of changes) {
    if (game) games.set(id, game);
    else games.delete(id);
  }
  shelf.set(games);
}

function apply(changes: readonly Change[]): Promise<void> {
  for (const change of changes) {
    const earlier = unsaved.get(change.id)?.replaces ?? [];
    unsaved.set(change.id, { ...change, replaces: [...earlier, ...change.replaces] });
  }
  show(changes);
  return flush();
}

function changeOf(id: string, game?: StoredGame): Change {
  const stamp = shelf.value.get(id)?.stamp;
  return { id, game, replaces: stamp ? [stamp] : [] };
}

/** The shelf shows them at once. Resolves when they are written, or `storageProblem` says why not. */
export const keep = (games: readonly Omit<StoredGame, "stamp">[]): Promise<void> =>
  apply(games.map((game) => changeOf(game.id, { ...game, stamp: newId() })));

export const discard = (ids: readonly string[]): Promise<void> => apply(ids.map((id) => changeOf(id)));

/** Another tab wrote first. Its game stays, and ours is kept beside it. */
function giveWay(newer: StoredGame): void {
  const ours = unsaved.get(newer.id)?.game;
  unsaved.delete(newer.id);
  show([{ id: newer.id, game: newer }]);
  if (!ours || ours.pgn === newer.pgn || ours.editedAt === newer.editedAt) return;
  void keep([{ ...ours, id: newId(), addedAt: Date.now(), collection: undefined, index: undefined }]);
  complain("another tab has changed this game. Your version is kept as a copy under Games.");
}

async function writeUnsaved(): Promise<void> {
  try {
    while (unsaved.size > 0) {
      const changes = [...unsaved.values()];
      for (const newer of await write(changes)) giveWay(newer);
      for (const change of changes) if (unsaved.get(change.id) === change) unsaved.delete(change.id);
      otherTabs?.postMessage(changes.map(({ id }) => id));
      if (storageProblem.value) storageProblem.set(undefined);
    }
  } catch (error) {
    storageProblem.set(explain(error));
  } finally {
    writing = undefined;
  }
}

function flush(): Promise<void> {
  if (unsaved.size > 0) writing ??= writeUnsaved();
  return writing ?? Promise.resolve();
}

async function follow(ids: readonly string[]): Promise<void> {
  const games = await readSome(ids);
  show(ids.map((id, at) => ({ id, game: games[at] })).filter(({ id }) => !unsaved.has(id)));
}

/** A closing page cannot wait for the database, so what is unsaved goes to `localStorage` for the next start. */
function guardUnsaved(): void {
  const stash = (): boolean =>
    remember("unsaved", [...(recall<Change[]>("unsaved") ?? []), ...unsaved.values()]);
  addEventListener("pagehide", () => unsaved.size > 0 && stash());
  addEventListener("pageshow", ({ persisted }) => persisted && remember("unsaved", undefined));
  addEventListener("beforeunload", (event) => {
    if (unsaved.size > 0 && (storageProblem.value || unsaved.size > 1)) event.preventDefault();
  });
}

export async function loadShelf(): Promise<void> {
  guardUnsaved();
  try {
    otherTabs = new BroadcastChannel("pincer.games");
    otherTabs.onmessage = ({ data }) => follow(data).catch((error) => storageProblem.set(explain(error)));
    show((await readAll()).map((game) => ({ id: game.id, game })));
  } catch (error) {
    storageProblem.set(explain(error));
  }
  const stashed = recall<Change[]>("unsaved");
  remember("unsaved", undefined);
  if (Array.isArray(stashed)) await apply(stashed);
}

/** The games that came in one file with this one, in their order. */
export function companionsOf({ collection }: StoredGame): StoredGame[] {
  if (!collection) return [];
  return [...shelf.value.values()]
    .filter((game) => game.collection?.id === collection.id)
    .sort((a, b) => (a.index ?? 0) - (b.index ?? 0));
}
