import { Core } from "../bridge/core.ts";
import { compiledTarget, plainTarget } from "../bridge/targets.ts";
import { TranspositionTable } from "../bridge/transposition-table.ts";
import { ALGORITHMS } from "../drivers/algorithms.ts";
import { deepenInSlices } from "../drivers/deepening.ts";
import { perft } from "../drivers/perft.ts";
import { PerftCache } from "../drivers/perft-cache.ts";
import { type Slices, withoutPauses } from "../drivers/slices.ts";
import { TablebaseAccess } from "../drivers/tablebase-access.ts";
import { messageOf, oneLine } from "../errors.ts";
import { BUILT_IN_NETWORK, type EvaluatorChoice } from "../files/evaluators.ts";
import { OpenTablebases } from "../files/tablebase-catalogue.ts";
import type { Game } from "../formats/game.ts";
import { decodeNetwork } from "../formats/network.ts";
import { decodeHumanModel, type HumanModel } from "../play/human/model-file.ts";
import { HumanPlayer } from "../play/human/player.ts";
import { randomFor } from "../play/random.ts";
import { ratingOf } from "../play/skill.ts";
import type { WorkerHost } from "./host.ts";
import { guessShiftOf } from "./lazy-smp.ts";
import type { Equipment, PerftRequest, Request, SearchRequest } from "./messages.ts";
import { warmUp } from "./warm-up.ts";

/** The worker's side of the engine: carries out requests, and keeps what the search has learnt between them. */
export class WorkerService {
  private readonly core: Core;
  readonly isCompiled: boolean = true;
  private tablebases: OpenTablebases | undefined;
  private evaluator: EvaluatorChoice | undefined;
  private humanModel: HumanModel | undefined;
  /** Made when first needed, so that full strength pays nothing for it. */
  private human: HumanPlayer | undefined;

  constructor(private readonly host: WorkerHost) {
    try {
      this.core = new Core(compiledTarget(host.compiledCore));
    } catch (error) {
      const message = `WebAssembly with SIMD cannot run here (${oneLine(messageOf(error))}); searching in plain JavaScript, which is far slower`;
      host.post({ kind: "problem", message });
      this.core = new Core(plainTarget);
      this.isCompiled = false;
    }
  }

  handle(request: Request): void {
    withoutPauses(this.handleInSlices(request, false));
  }

  *handleInSlices(request: Request, sharesThread = true): Slices<void> {
    let value = 0;
    if (request.kind === "search") yield* this.search(request, sharesThread);
    else if (request.kind === "perft") value = this.perft(request);
    else if (request.kind === "evaluate") value = this.evaluate(request.game);
    else if (request.kind === "likelihoods")
      this.host.post({ kind: "likelihoods", moves: this.asHuman((human) => human.likelihoods(request)) });
    else if (request.kind === "equip") this.equip(request.equipment);
    else if (request.kind === "clear") this.clear(request.includingHash);
    // The plain core would take seconds over it, and a caller on the same thread would have to wait.
    else if (this.isCompiled && !sharesThread) warmUp(this.core);
    this.host.post({ kind: "done", value });
  }

  private equip({ hash, evaluator, tablebases, humanModel }: Equipment): void {
    const { core, host } = this;
    core.transpositions = new TranspositionTable(typeof hash === "number" ? new ArrayBuffer(hash) : hash);
    if (evaluator.serial !== this.evaluator?.serial) this.useEvaluator(evaluator);
    this.humanModel = humanModel;
    this.human = undefined;
    this.tablebases?.close();
    const onProblem = (message: string, subject: string): void =>
      host.post({ kind: "problem", message, subject });
    this.tablebases =
      Object.keys(tablebases).length > 0 ? new OpenTablebases(host.files, tablebases, onProblem) : undefined;
    if (this.evaluator !== undefined) host.collectGarbage();
    this.evaluator = evaluator;
  }

  private useEvaluator({ network }: EvaluatorChoice): void {
    this.core.useNetwork(network === "built-in" ? decodeNetwork(this.host.builtInNetwork) : network);
  }

  /** The human model was fitted to the built-in network's scores, so that is in place meanwhile. */
  private asHuman<T>(work: (human: HumanPlayer) => T): T {
    const { evaluator = BUILT_IN_NETWORK } = this;
    this.human ??= new HumanPlayer(
      this.core,
      this.humanModel ?? decodeHumanModel(this.host.builtInHumanModel),
    );
    if (evaluator.network === "built-in") return work(this.human);
    this.useEvaluator(BUILT_IN_NETWORK);
    const result = work(this.human);
    this.useEvaluator(evaluator);
    return result;
  }

  private clear(includingHash: boolean): void {
    this.core.forget();
    if (includingHash) this.core.transpositions.clear();
    // Between games there is time for it, and the garbage of hundreds of them would add up.
    this.host.collectGarbage();
  }

  private evaluate(game: Game): number {
    this.core.board.loadGame(game);
    return this.core.evaluate();
  }

  private perft({ game, depth, ticket, counter, cache }: PerftRequest): number {
    this.core.board.loadGame(game);
    return perft(this.core.board, depth, {
      onMove: (move, leaves) => this.host.post({ kind: "perft move", move, leaves }),
      shouldStop: this.host.signalsFor(ticket, 0, 1).isStopRequested,
      drawSubtree: counter && (() => Atomics.add(counter, 0, 1)),
      cache: cache && new PerftCache(cache),
    });
  }

  private *search(request: SearchRequest, sharesThread: boolean): Slices<void> {
    const { core, tablebases } = this;
    const { thread, game, limits, settings, startedAt } = request;
    const signals = this.host.signalsFor(request.ticket, thread, settings.threads);
    const clock = { moveOverhead: settings.moveOverhead, startedAt, signals };
    const accessTablebases = (): TablebaseAccess | undefined =>
      tablebases && new TablebaseAccess(tablebases.tablebase, core.board, settings.syzygyProbeLimit);
    core.tune(settings.parameters);
    const rating = ratingOf(settings);
    if (rating !== undefined) {
      const task = { game, rating, limits, clock, multiPv: settings.multiPv, tablebases: accessTablebases };
      this.host.post(this.asHuman((human) => human.play(task, randomFor(game, settings.seed))));
      return;
    }
    const isLead = thread === 0;
    core.transpositions.setGeneration(request.generation);
    const { nodesPerMillisecond } = this.host;
    yield* deepenInSlices(core, {
      ...clock,
      clock: nodesPerMillisecond ? () => core.nodes / nodesPerMillisecond : undefined,
      sharesThread,
      position: game,
      limits: isLead ? limits : { searchmoves: limits.searchmoves },
      algorithm: ALGORITHMS[settings.algorithm],
      selective: settings.selective,
      multiPv: settings.multiPv,
      guessShift: guessShiftOf(thread, settings.threads),
      tablebases: accessTablebases(),
      reportsPasses: request.reportsPasses,
      report: (report) => (isLead || report.kind === "lines") && this.host.post(report),
    });
  }
}
