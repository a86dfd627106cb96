import type { Problem } from "../errors.ts";
import type { Host, WorkerLink } from "./host.ts";
import type { Equipment, Reply, Report, Request } from "./messages.ts";

export class WorkerDeath extends Error {
  override name = "WorkerDeath";

  constructor(readonly reason: string) {
    super(`a search thread died (${reason}); a new one takes its place`);
  }
}

interface Call {
  readonly onReport?: (report: Report) => void;
  readonly resolve: (value: number) => void;
  readonly reject: (death: WorkerDeath) => void;
}

/** One worker, seen from the engine. If it dies, the next call starts another. */
export class SearchThread {
  private link: WorkerLink | undefined;
  private readonly calls: Call[] = [];
  private equipment: Equipment | undefined;
  private isWarm = false;

  constructor(
    private readonly host: Host,
    private readonly onProblem: (problem: Problem) => void,
  ) {}

  /** Does nothing if the worker has this equipment already. */
  async equip(equipment: Equipment): Promise<void> {
    if (equipment === this.equipment) return;
    if (equipment.evaluator !== this.equipment?.evaluator) this.isWarm = false;
    this.equipment = equipment;
    await this.call({ kind: "equip", equipment });
  }

  async warmUp(): Promise<void> {
    if (this.isWarm) return;
    this.isWarm = true;
    await this.call({ kind: "warm up" });
  }

  call(request: Request, onReport?: (report: Report) => void): Promise<number> {
    return new Promise((resolve, reject) => {
      this.link ??= this.spawn();
      this.calls.push({ onReport, resolve, reject });
      this.link.post(request);
    });
  }

  /** Calls that are still open resolve to NaN. */
  close(): void {
    for (const call of this.calls.splice(0)) call.resolve(Number.NaN);
    this.link?.terminate();
    this.link = undefined;
    this.equipment = undefined;
    this.isWarm = false;
  }

  private bury(reason: string): void {
    for (const call of this.calls.splice(0)) call.reject(new WorkerDeath(reason));
    this.close();
  }

  private spawn(): WorkerLink {
    const link = this.host.spawnWorker(
      (reply) => link === this.link && this.receive(reply),
      (reason) => link === this.link && this.bury(reason),
    );
    return link;
  }

  private receive(reply: Reply): void {
    if (reply.kind === "done") this.calls.shift()?.resolve(reply.value);
    else if (reply.kind === "problem") this.onProblem(reply);
    else this.calls[0]?.onReport?.(reply);
  }
}
