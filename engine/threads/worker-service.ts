import { perft } from "../core/board/perft.ts";
import { ClassicalEvaluator } from "../core/eval/classical/classical.ts";
import { SearchContext } from "../core/search/context.ts";
import { EndgameTables } from "../core/search/endgame-tables.ts";
import { PARAMETERS } from "../core/search/parameters.ts";
import { TranspositionTable } from "../core/search/table.ts";
import { ALGORITHMS } from "../drivers/algorithms.ts";
import { deepen } from "../drivers/deepening.ts";
import { replay } from "../formats/game.ts";
import { makeEvaluator } from "./evaluators.ts";
import type { WorkerHost } from "./host.ts";
import type { Equipment, PerftRequest, Request, SearchRequest } from "./messages.ts";
import { OpenTables } from "./table-catalogue.ts";
import { warmUp } from "./warm-up.ts";

/** The worker's side of the engine: carries out requests, and keeps what the search has learnt between them. */
export class WorkerService {
  private readonly context = new SearchContext(TranspositionTable.withEntries(2), new ClassicalEvaluator());
  private tables: OpenTables | undefined;
  private evaluatorSerial: number | undefined;

  constructor(private readonly host: WorkerHost) {}

  handle(request: Request): void {
    const { context } = this;
    let value = 0;
    if (request.kind === "search") this.search(request);
    else if (request.kind === "perft") value = this.perft(request);
    else if (request.kind === "evaluate") value = context.evaluator.evaluate(replay(request.game));
    else if (request.kind === "equip") this.equip(request.equipment);
    else if (request.kind === "warm up") warmUp(context);
    else this.clear(request.includingTable);
    this.host.post({ kind: "done", value });
  }

  private equip({ table, evaluator, endgameTables }: Equipment): void {
    const { context, host } = this;
    context.table = new TranspositionTable(typeof table === "number" ? new ArrayBuffer(table) : table);
    if (evaluator.serial !== this.evaluatorSerial) context.evaluator = makeEvaluator(evaluator, host);
    this.tables?.close();
    const onProblem = (message: string): void => host.post({ kind: "problem", message });
    this.tables =
      Object.keys(endgameTables).length > 0
        ? new OpenTables(host.files, endgameTables, onProblem)
        : undefined;
    if (this.evaluatorSerial !== undefined) host.collectGarbage();
    this.evaluatorSerial = evaluator.serial;
  }

  private clear(includingTable: boolean): void {
    this.context.forget();
    if (includingTable) this.context.table.clear();
    // Between games there is time for it, and the garbage of hundreds of them would add up.
    this.host.collectGarbage();
  }

  private perft({ game, depth, ticket }: PerftRequest): number {
    return perft(replay(game), depth, {
      onMove: (move, leaves) => this.host.post({ kind: "perft move", move, leaves }),
      shouldStop: this.host.signalsFor(ticket, 0, 1).isStopRequested,
    });
  }

  private search(request: SearchRequest): void {
    const { thread, limits, settings } = request;
    const isLead = thread === 0;
    Object.assign(PARAMETERS, settings.parameters);
    this.context.table.setGeneration(request.generation);
    deepen(this.context, {
      position: replay(request.game),
      limits: isLead ? limits : { searchmoves: limits.searchmoves },
      algorithm: ALGORITHMS[settings.algorithm],
      selective: settings.selective,
      multiPv: settings.multiPv,
      endgameTables: this.tables && new EndgameTables(this.tables.tablebase, settings.syzygyProbeLimit),
      moveOverhead: settings.moveOverhead,
      startedAt: request.startedAt,
      signals: this.host.signalsFor(request.ticket, thread, settings.threads),
      reportsPasses: request.reportsPasses,
      report: (report) => isLead && this.host.post(report),
    });
  }
}
