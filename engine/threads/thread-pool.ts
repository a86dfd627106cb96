import type { Problem } from "../errors.ts";
import { BUILT_IN_NETWORK, CLASSICAL, readNetwork } from "../files/evaluators.ts";
import { catalogueTablebases, type TablebaseCatalogue } from "../files/tablebase-catalogue.ts";
import { type HumanModel, readHumanModel } from "../play/human/model-file.ts";
import type { Settings } from "../settings.ts";
import { allocateHash } from "./hash-memory.ts";
import type { Host } from "./host.ts";
import type { Equipment } from "./messages.ts";
import { SearchThread } from "./search-thread.ts";

/** The workers and what they are equipped with, kept in step with the settings. */
export class ThreadPool {
  readonly threads: SearchThread[] = [];
  private network = BUILT_IN_NETWORK;
  private lastSerial = BUILT_IN_NETWORK.serial;
  private humanModel: HumanModel | undefined;
  private tablebases: TablebaseCatalogue = {};
  private equipment: Equipment | undefined;
  /** The size asked for, which is more than the transposition table has if memory was short. */
  private wantedMegabytes = 0;
  private readonly reportedProblems = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly notify: (message: string) => void,
  ) {}

  /**
   * Reads those that are named, even under their old names, as a trainer may have replaced them. An empty path
   * is the built-in one.
   * @throws InputError, and keeps both that are in use.
   */
  loadWeights({ evalFile, humanFile }: Partial<Settings>): void {
    const { files } = this.host;
    const humanModel = humanFile ? readHumanModel(files, humanFile) : undefined;
    if (evalFile) this.network = { serial: ++this.lastSerial, network: readNetwork(files, evalFile) };
    if (evalFile === "") this.network = BUILT_IN_NETWORK;
    if (humanFile !== undefined) this.humanModel = humanModel;
  }

  findTablebases(path: string): void {
    this.reportedProblems.clear();
    this.tablebases = catalogueTablebases(this.host.files, path, (problem) => this.reportOnce(problem));
  }

  async match(settings: Settings): Promise<void> {
    this.resize(settings.threads);
    const replacesHash = this.equipment !== undefined && settings.hashMegabytes !== this.wantedMegabytes;
    const equipment = this.equipmentFor(settings);
    await Promise.all(this.threads.map((thread) => thread.equip(equipment)));
    if (replacesHash) this.host.collectGarbage();
  }

  async clear(): Promise<void> {
    await Promise.all(
      this.threads.map((thread, index) => thread.call({ kind: "clear", includingHash: index === 0 })),
    );
    this.host.collectGarbage();
  }

  close(): void {
    for (const thread of this.threads.splice(0)) thread.close();
    this.equipment = undefined;
  }

  /** Apart from `match`, because a closure made there would keep that call's transposition table alive for as long as the thread. */
  private resize(threads: number): void {
    for (const thread of this.threads.splice(threads)) thread.close();
    while (this.threads.length < threads)
      this.threads.push(new SearchThread(this.host, (problem) => this.reportOnce(problem)));
  }

  /** Returns the same object for as long as nothing in it changes. */
  private equipmentFor(settings: Settings): Equipment {
    const { equipment: old, tablebases, humanModel } = this;
    const evaluator = settings.evaluator === "NNUE" ? this.network : CLASSICAL;
    const keepsHash = old !== undefined && settings.hashMegabytes === this.wantedMegabytes;
    if (
      keepsHash &&
      evaluator === old.evaluator &&
      tablebases === old.tablebases &&
      humanModel === old.humanModel
    )
      return old;
    this.wantedMegabytes = settings.hashMegabytes;
    const hash = keepsHash
      ? old.hash
      : allocateHash(settings.hashMegabytes, this.host.memoryBytes, this.notify);
    this.equipment = { hash, evaluator, tablebases, humanModel };
    return this.equipment;
  }

  /** Each thread stumbles over a problem by itself. */
  private reportOnce({ message, subject = message }: Problem): void {
    if (!this.reportedProblems.has(subject)) this.notify(message);
    this.reportedProblems.add(subject);
  }
}
