import type { Move } from "../engine/core/board/move.ts";
import { WHITE } from "../engine/core/board/types.ts";
import { now } from "../engine/drivers/time/timekeeper.ts";
import { Engine, type SearchOptions, untilReleased } from "../engine/engine.ts";
import { InputError, messageOf } from "../engine/errors.ts";
import { START_FEN } from "../engine/formats/fen.ts";
import { type Game, replay } from "../engine/formats/game.ts";
import { makeUci, parseMove } from "../engine/formats/notation.ts";
import { materialShare } from "../engine/play/win-model.ts";
import type { Settings } from "../engine/settings.ts";
import type { Host } from "../engine/threads/host.ts";
import type { JobControl } from "../engine/threads/job-control.ts";
import { type AppendToFile, DialogueLog } from "./dialogue-log.ts";
import { formatBestMove, formatBoard, formatError, formatNote, formatReport, HELP } from "./format.ts";
import { Jobs } from "./jobs.ts";
import {
  choose,
  findOption,
  formatOption,
  isParameter,
  type Option,
  parseOptionValue,
  threadsWarning,
} from "./options.ts";
import {
  type Command,
  type CommandName,
  type Go,
  ignoring,
  parseBench,
  parseCommand,
  parseGo,
  parsePosition,
  parseSetOption,
  wordsOf,
} from "./parse.ts";
import { TaskQueue } from "./task-queue.ts";

export interface SessionHost extends Host {
  readonly version: string;
  readonly options: readonly Option[];
  readonly appendToFile: AppendToFile;
  write(line: string): void;
  bench(depth: number | undefined, control: JobControl, settings: Partial<Settings>): Promise<void>;
  /** Called once, when the session has ended and its workers are gone. */
  onClose(): void;
}

const START: Game = { fen: START_FEN, moves: [] };
const NO_POSITION = "there is no position, as the last one was refused";
const WITHOUT_ARGUMENTS: readonly CommandName[] = [
  "uci",
  "isready",
  "ucinewgame",
  "stop",
  "ponderhit",
  "quit",
  "d",
  "eval",
];

/**
 * One UCI dialogue. Commands take effect in the order in which they came, so those that come during a
 * search wait for its end. Only `stop`, `ponderhit`, `quit`, `debug` and `isready` overtake a search.
 */
export class Session {
  /** Whether any command has been answered with an error. */
  hadError = false;
  private readonly engine: Engine;
  private readonly log: DialogueLog;
  private readonly queue = new TaskQueue();
  private readonly jobs = new Jobs();
  /** Undefined after a refused `position`: a move from the position before would be an illegal one. */
  private game: Game | undefined = START;
  private isDebugging = false;
  private isClosing = false;

  constructor(private readonly host: SessionHost) {
    this.engine = new Engine(host, (message) => this.writeError(message));
    this.log = new DialogueLog(host.appendToFile, (message) => this.writeError(message));
  }

  receive(line: string): void {
    if (this.isClosing) return;
    this.log.record(">>", line);
    try {
      const command = parseCommand(line.replaceAll("\0", " "), (problem) =>
        this.enqueue(() => this.writeError(problem)),
      );
      if (command) this.dispatch(command);
    } catch (error) {
      this.enqueue(() => this.writeError(messageOf(error)));
    }
  }

  /** A line too long to read may have been a `position`, so the old one is no longer trusted. */
  refuseLine(reason: string): void {
    this.enqueue(() => {
      this.game = undefined;
      this.writeError(reason);
    });
  }

  /** The input has ended: searches with a limit may finish, the others could never be stopped. */
  end(): void {
    this.jobs.stopEndless();
    this.close();
  }

  stop(): void {
    this.jobs.stopAll();
  }

  private dispatch({ name, rest }: Command): void {
    if (rest !== "" && WITHOUT_ARGUMENTS.includes(name))
      this.enqueue(() => this.writeError(ignoring(name, wordsOf(rest))));
    if (name === "stop") this.stop();
    else if (name === "ponderhit") this.jobs.ponderHit();
    else if (name === "quit") this.quit();
    else if (name === "debug") this.isDebugging = choose("debug", rest || "on", ["on", "off"]) === "on";
    else if (name === "isready" && this.jobs.isBusy) this.write("readyok");
    else if (name === "go") this.orderGo(parseGo(rest));
    else if (name === "bench") this.orderBench(rest);
    else this.enqueue(() => this.carryOut({ name, rest }));
  }

  private async carryOut({ name, rest }: Command): Promise<void> {
    switch (name) {
      case "uci":
        this.writeAll([
          `id name Pincer ${this.host.version}`,
          "id author the Pincer developers",
          ...this.host.options.map(formatOption),
          "uciok",
        ]);
        break;
      case "isready":
        await this.engine.ready();
        this.write("readyok");
        break;
      case "setoption":
        await this.setOption(rest);
        break;
      case "ucinewgame":
        await this.engine.clear();
        break;
      case "position":
        this.game = undefined;
        this.game = parsePosition(rest, (problem) => this.writeError(problem));
        break;
      case "d":
        this.writeAll(formatBoard(replay(this.currentGame()), this.engine.settings.chess960));
        break;
      case "eval":
        await this.showEvaluation(this.currentGame());
        break;
      case "help":
        this.writeAll(HELP);
        break;
    }
  }

  private async setOption(rest: string): Promise<void> {
    const { name, value: text = "" } = parseSetOption(rest);
    const option = findOption(this.host.options, name);
    const value = parseOptionValue(option, text, (problem) => this.writeError(problem));
    if (option.setting === "threads") this.checkThreads(Number(value));
    if (option.setting) await this.engine.configure({ [option.setting]: value });
    else if (isParameter(option.name))
      await this.engine.configure({
        parameters: { ...this.engine.settings.parameters, [option.name]: value },
      });
    else if (option.name === "Clear Hash") await this.engine.clear();
    else if (option.name === "Debug Log File")
      this.log.open(String(value), `Pincer ${this.host.version} ${JSON.stringify(this.engine.settings)}`);
  }

  private checkThreads(threads: number): void {
    const warning = threadsWarning(threads, this.host.cores ?? Infinity);
    if (warning) this.write(formatNote(warning));
  }

  private async showEvaluation(game: Game): Promise<void> {
    const score = await this.engine.evaluate(game);
    const forWhite = replay(game).sideToMove === WHITE ? score : -score;
    const pawns = `${forWhite < 0 ? "-" : "+"}${(Math.abs(forWhite) / 100).toFixed(2)}`;
    this.write(`${this.engine.settings.evaluator} evaluation: ${pawns} (for White)`);
  }

  private orderGo(go: Go): void {
    // A GUI's clock runs from its `go`, however long a stopped search or an option then takes. Only a script
    // sends `go` during a search, and then each search is meant to have its full time.
    const startedAt = this.jobs.isBusy ? undefined : now();
    const control = this.jobs.order(go.perft === undefined ? go.limits : undefined);
    const reportsPasses = this.isDebugging;
    this.enqueueJob(control, () => {
      for (const problem of go.problems) this.writeError(problem);
      return go.perft === undefined
        ? this.search(go, { control, reportsPasses, startedAt })
        : this.perft(go.perft, control);
    });
  }

  private orderBench(rest: string): void {
    const { depth, settings } = parseBench(rest, (problem) => this.writeError(problem));
    const control = this.jobs.order();
    this.enqueueJob(control, () => {
      this.checkThreads(settings.threads ?? 1);
      return this.host.bench(depth, control, settings);
    });
  }

  private async search(go: Go, options: SearchOptions & { control: JobControl }): Promise<void> {
    const { game } = this;
    const { chess960, showWdl } = this.engine.settings;
    if (!game) {
      this.writeError(NO_POSITION);
      await untilReleased(options.control, go.limits);
      return this.write("bestmove 0000");
    }
    const limits = { ...go.limits, searchmoves: this.legalAmong(game, go.searchmoves) };
    const material = showWdl ? materialShare(replay(game)) : undefined;
    const result = await this.engine.search(game, limits, {
      ...options,
      onReport: (report) => this.writeAll(formatReport(report, chess960, material)),
    });
    this.write(formatBestMove(result, chess960));
  }

  private legalAmong(game: Game, texts: readonly string[]): Move[] {
    if (texts.length === 0) return [];
    const position = replay(game);
    return texts.flatMap((text) => {
      try {
        // python-chess writes an empty list as the null move.
        return text === "0000" ? [] : [parseMove(position, text)];
      } catch (error) {
        this.writeError(`searchmoves: ${messageOf(error)}`);
        return [];
      }
    });
  }

  private async perft(depth: number, control: JobControl): Promise<void> {
    const onMove = (move: Move, leaves: number): void =>
      this.write(`${makeUci(move, this.engine.settings.chess960)}: ${leaves}`);
    const total = await this.engine.perft(this.currentGame(), depth, { onMove, control });
    this.writeAll(
      Number.isNaN(total) ? [formatNote("perft was stopped")] : ["", `Nodes searched: ${total}`, ""],
    );
  }

  private currentGame(): Game {
    if (!this.game) throw new InputError(NO_POSITION);
    return this.game;
  }

  private quit(): void {
    this.jobs.stopForQuit();
    this.close();
  }

  /** No more commands will come. Queued searches run on to their end, or until `stop`. */
  close(): void {
    if (this.isClosing) return;
    this.isClosing = true;
    this.enqueue(() => {
      this.engine.close();
      this.host.onClose();
    });
  }

  private enqueueJob(control: JobControl, job: () => Promise<void>): void {
    this.enqueue(() => job().finally(() => this.jobs.finish(control)));
  }

  private enqueue(task: () => void | Promise<void>): void {
    void this.queue.add(async () => {
      try {
        await task();
      } catch (error) {
        this.writeError(messageOf(error));
      }
    });
  }

  private write(line: string): void {
    this.host.write(line);
    this.log.record("<<", line);
  }

  private writeAll(lines: readonly string[]): void {
    for (const line of lines) this.write(line);
  }

  private writeError(message: string): void {
    this.hadError = true;
    this.write(formatError(message));
  }
}
