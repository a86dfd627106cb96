import { EvaluatorStore } from "./evaluators.ts";
import type { Host } from "./host.ts";
import type { Equipment } from "./messages.ts";
import { SearchThread } from "./search-thread.ts";
import type { Settings } from "./settings.ts";
import { SharedFlags } from "./shared-flags.ts";
import type { TableCatalogue } from "./table-catalogue.ts";

const MEGABYTE = 2 ** 20;

/** The workers and the memory they share, kept in step with the settings. */
export class ThreadPool {
  readonly flags = new SharedFlags();
  readonly threads: SearchThread[] = [];
  readonly evaluators: EvaluatorStore;
  tables: TableCatalogue = {};
  private equipment: Equipment | undefined;
  /** The size asked for, which is more than the table has if memory was short. */
  private wantedMegabytes = 0;

  constructor(
    private readonly host: Host,
    private readonly notify: (message: string) => void,
  ) {
    this.evaluators = new EvaluatorStore(host, notify);
  }

  async match(settings: Settings): Promise<void> {
    for (const thread of this.threads.splice(settings.threads)) thread.close();
    while (this.threads.length < settings.threads) this.threads.push(new SearchThread(this.host));

    const replacesTable = this.equipment !== undefined && settings.hashMegabytes !== this.wantedMegabytes;
    const equipment = this.equipmentFor(settings);
    await Promise.all(this.threads.map((thread) => thread.equip(equipment)));
    if (replacesTable) this.host.collectGarbage();
  }

  async clear(): Promise<void> {
    await Promise.all(
      this.threads.map((thread, index) => thread.call({ kind: "clear", includingTable: index === 0 })),
    );
  }

  close(): void {
    this.flags.stop();
    for (const thread of this.threads.splice(0)) thread.close();
    this.equipment = undefined;
  }

  private equipmentFor(settings: Settings): Equipment {
    const { hashMegabytes } = settings;
    const { tables } = this;
    const evaluator = this.evaluators.partsFor(settings);
    const oldTable = hashMegabytes === this.wantedMegabytes ? this.equipment?.table : undefined;
    if (
      !this.equipment ||
      !oldTable ||
      evaluator !== this.equipment.evaluator ||
      tables !== this.equipment.tables
    ) {
      this.equipment = {
        flags: this.flags.memory,
        table: oldTable ?? this.allocateTable(hashMegabytes),
        evaluator,
        tables,
      };
      this.wantedMegabytes = hashMegabytes;
    }
    return this.equipment;
  }

  private allocateTable(wanted: number): ArrayBufferLike {
    let megabytes = wanted;
    let table = this.tryAllocating(megabytes);
    while (!table) {
      megabytes >>= 1;
      table = this.tryAllocating(megabytes);
    }
    if (megabytes < wanted)
      this.notify(`there is no memory for a Hash of ${wanted} MB; using ${megabytes} MB`);
    return table;
  }

  private tryAllocating(megabytes: number): ArrayBufferLike | undefined {
    if (megabytes > 1 && megabytes * MEGABYTE > this.host.memoryBytes) return undefined;
    try {
      return new SharedArrayBuffer(megabytes * MEGABYTE);
    } catch (error) {
      if (megabytes === 1) throw error;
      return undefined;
    }
  }
}
