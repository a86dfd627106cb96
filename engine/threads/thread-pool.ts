import type { Settings } from "../settings.ts";
import { BUILT_IN_NETWORK, CLASSICAL, readNetwork } from "./evaluators.ts";
import type { Host } from "./host.ts";
import type { Equipment } from "./messages.ts";
import { SearchThread } from "./search-thread.ts";
import { catalogueTables, TABLE_NAME, type TableCatalogue } from "./table-catalogue.ts";
import { allocateTable } from "./table-memory.ts";

/** The workers and what they are equipped with, kept in step with the settings. */
export class ThreadPool {
  readonly threads: SearchThread[] = [];
  private network = BUILT_IN_NETWORK;
  private lastSerial = BUILT_IN_NETWORK.serial;
  private endgameTables: TableCatalogue = {};
  private equipment: Equipment | undefined;
  /** The size asked for, which is more than the table has if memory was short. */
  private wantedMegabytes = 0;
  private readonly reportedProblems = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly notify: (message: string) => void,
  ) {}

  /**
   * An empty path is the built-in network.
   * @throws InputError, and keeps the network in use.
   */
  loadNetwork(path: string): void {
    this.network =
      path === ""
        ? BUILT_IN_NETWORK
        : { serial: ++this.lastSerial, network: readNetwork(this.host.files, path) };
  }

  findEndgameTables(path: string): void {
    this.reportedProblems.clear();
    this.endgameTables = catalogueTables(this.host.files, path, (message) => this.reportOnce(message));
  }

  async match(settings: Settings): Promise<void> {
    this.resize(settings.threads);
    const replacesTable = this.equipment !== undefined && settings.hashMegabytes !== this.wantedMegabytes;
    const equipment = this.equipmentFor(settings);
    await Promise.all(this.threads.map((thread) => thread.equip(equipment)));
    if (replacesTable) this.host.collectGarbage();
  }

  async clear(): Promise<void> {
    await Promise.all(
      this.threads.map((thread, index) => thread.call({ kind: "clear", includingTable: index === 0 })),
    );
    this.host.collectGarbage();
  }

  close(): void {
    for (const thread of this.threads.splice(0)) thread.close();
    this.equipment = undefined;
  }

  /** Apart from `match`, because a closure made there would keep that call's table alive for as long as the thread. */
  private resize(threads: number): void {
    for (const thread of this.threads.splice(threads)) thread.close();
    while (this.threads.length < threads)
      this.threads.push(new SearchThread(this.host, (message) => this.reportOnce(message)));
  }

  /** Returns the same object for as long as nothing in it changes. */
  private equipmentFor(settings: Settings): Equipment {
    const { equipment: old, endgameTables } = this;
    const evaluator = settings.evaluator === "NNUE" ? this.network : CLASSICAL;
    const keepsTable = old !== undefined && settings.hashMegabytes === this.wantedMegabytes;
    if (keepsTable && evaluator === old.evaluator && endgameTables === old.endgameTables) return old;
    this.wantedMegabytes = settings.hashMegabytes;
    const table = keepsTable ? old.table : allocateTable(settings.hashMegabytes, this.host, this.notify);
    this.equipment = { table, evaluator, endgameTables };
    return this.equipment;
  }

  /** Each thread stumbles over a problem by itself, and a bad table may be reported in several ways. */
  private reportOnce(message: string): void {
    const subject = TABLE_NAME.exec(message)?.[0] ?? message;
    if (!this.reportedProblems.has(subject)) this.notify(message);
    this.reportedProblems.add(subject);
  }
}
