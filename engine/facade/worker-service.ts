import { replay } from "../board/game.ts";
import { perft } from "../board/perft.ts";
import { ClassicalEvaluator } from "../eval/classical/classical.ts";
import { ALGORITHMS } from "../search/algorithms.ts";
import { SearchContext } from "../search/context.ts";
import { deepen } from "../search/deepening.ts";
import { EndgameTables } from "../search/endgame-tables.ts";
import { PARAMETERS } from "../search/parameters.ts";
import { TranspositionTable } from "../search/table.ts";
import { makeEvaluator } from "./evaluators.ts";
import type { Files } from "./host.ts";
import type { Equipment, Reply, Request, SearchRequest } from "./messages.ts";
import { SharedFlags } from "./shared-flags.ts";
import { OpenTables } from "./table-catalogue.ts";
import { warmUp } from "./warm-up.ts";

export interface WorkerHost {
  readonly files: Files;
  post(reply: Reply): void;
  collectGarbage(): void;
}

/** The worker's side of the engine: carries out requests, and keeps what the search has learnt between them. */
export class WorkerService {
  private readonly context = new SearchContext(TranspositionTable.withEntries(2), new ClassicalEvaluator());
  private flags = new SharedFlags(new ArrayBuffer(16));
  private tables: OpenTables | undefined;
  private evaluatorSerial: number | undefined;

  constructor(private readonly host: WorkerHost) {}

  handle(request: Request): void {
    this.host.post({ kind: "done", value: this.carryOut(request) ?? 0 });
  }

  private carryOut(request: Request): number | undefined {
    const { context } = this;
    switch (request.kind) {
      case "equip":
        this.equip(request.equipment);
        return;
      case "warm up":
        warmUp(context);
        return;
      case "clear":
        context.forget();
        if (request.includingTable) context.table.clear();
        return;
      case "evaluate":
        return context.evaluator.evaluate(replay(request.game));
      case "perft":
        return perft(replay(request.game), request.depth, {
          onMove: (move, leaves) => this.host.post({ kind: "perft move", move, leaves }),
          shouldStop: () => !this.flags.isRunning(request.job),
        });
      case "search":
        this.search(request);
        return;
    }
  }

  private equip(equipment: Equipment): void {
    this.flags = new SharedFlags(equipment.flags);
    this.context.table = new TranspositionTable(equipment.table);
    if (equipment.evaluator.serial !== this.evaluatorSerial)
      this.context.evaluator = makeEvaluator(equipment.evaluator);
    this.tables?.close();
    const onProblem = (message: string): void => this.host.post({ kind: "table problem", message });
    this.tables =
      Object.keys(equipment.tables).length > 0
        ? new OpenTables(this.host.files, equipment.tables, onProblem)
        : undefined;
    if (this.evaluatorSerial !== undefined) this.host.collectGarbage();
    this.evaluatorSerial = equipment.evaluator.serial;
  }

  private search({
    job,
    thread,
    generation,
    game,
    limits,
    settings,
    startedAt,
    reportsPasses,
  }: SearchRequest): void {
    const isLead = thread === 0;
    Object.assign(PARAMETERS, settings.parameters);
    this.context.table.setGeneration(generation);
    deepen(this.context, {
      position: replay(game),
      limits: isLead ? limits : { searchmoves: limits.searchmoves },
      algorithm: ALGORITHMS[settings.algorithm],
      selective: settings.selective,
      multiPv: settings.multiPv,
      endgameTables: this.tables && new EndgameTables(this.tables.tablebase, settings.syzygyProbeLimit),
      moveOverhead: settings.moveOverhead,
      startedAt,
      signals: this.flags.signalsFor(job, thread, settings.threads),
      reportsPasses,
      report: (report) => isLead && this.host.post(report),
    });
  }
}
