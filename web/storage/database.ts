/** The games in IndexedDB. */
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { STORED_VERSION, type StoredGame } from "./stored-game.ts";

interface Schema extends DBSchema {
  games: { key: string; value: StoredGame };
}

export interface Change {
  readonly id: string;
  /** Undefined deletes it. */
  readonly game?: StoredGame;
  /** The stamps of the states that this one was made from. It may overwrite no other. */
  readonly replaces: readonly string[];
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

/** Opens it again after a failure: Safari drops the connection of a tab that has slept. */
async function using<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const disconnect = (): void => {
    void connection?.then((database) => database.close()).catch(() => {});
    connection = undefined;
  };
  try {
    connection ??= openDB<Schema>("pincer", STORED_VERSION, {
      upgrade: (database) => void database.createObjectStore("games", { keyPath: "id" }),
      blocking: disconnect,
      terminated: disconnect,
    });
    return await work(await connection);
  } catch (error) {
    disconnect();
    throw error;
  }
}

export const readAll = (): Promise<StoredGame[]> => using((database) => database.getAll("games"));

export const readSome = (ids: readonly string[]): Promise<(StoredGame | undefined)[]> =>
  using((database) => {
    const { store } = database.transaction("games");
    return Promise.all(ids.map((id) => store.get(id)));
  });

/** Writes in one transaction. Returns the stored games that it left alone, since another tab had changed them. */
export const write = (changes: readonly Change[]): Promise<StoredGame[]> =>
  using(async (database) => {
    const { store, done } = database.transaction("games", "readwrite");
    const newer: StoredGame[] = [];
    const apply = async ({ id, game, replaces }: Change): Promise<void> => {
      const stored = await store.get(id);
      if (stored && stored.stamp !== game?.stamp && !replaces.includes(stored.stamp)) newer.push(stored);
      else await (game ? store.put(game) : store.delete(id));
    };
    await Promise.all([done, ...changes.map(apply)]);
    return newer;
  });
