import type { Supervisor } from "../../bridge/core.ts";
import { PARAMETERS } from "../../core/parameters.ts";
import type { TimeBudget } from "./budget.ts";

/** Milliseconds on a scale that all threads share. */
export const now = (): number => (performance.timeOrigin ?? 0) + performance.now();

/** The search's view of the world outside its thread. */
export interface SearchSignals {
  isStopRequested(): boolean;
  isPondering(): boolean;
  /** Publishes this thread's node count and returns that of all threads. */
  shareNodes(nodes: number): number;
}

export const ALONE: SearchSignals = {
  isStopRequested: () => false,
  isPondering: () => false,
  shareNodes: (nodes) => nodes,
};

/** A millisecond or so. It also lets the most hurried search finish a depth or two. */
export const NODES_PER_POLL = 1024;
const HEARTBEAT_MS = 1000;
/** Slices grow with the search, or a long depth would never be finished. */
const SLICE = { leastMs: 100, share: 0.05 };

/** Ends a search on request, or when its time or its nodes are used up. */
export class Timekeeper implements Supervisor {
  /** Set while the root has failed low and nothing has come to its rescue. */
  private isInTrouble = false;
  /** Called when nothing was reported for a second. */
  onHeartbeat: (() => void) | null = null;
  private nextHeartbeat = HEARTBEAT_MS;
  /** Time spent pondering shortens the thinking that is left, but it is not on our clock. */
  private ponderedFor = 0;
  /** When a search that shares its thread has to let others run, and whether it does so in the middle of a depth. */
  private sliceEnd = Infinity;
  private interruptsDepths = false;
  /** Whether the last poll has stopped the search only for that. */
  hasInterrupted = false;

  constructor(
    private readonly signals: SearchSignals,
    /** Milliseconds since the search began. */
    private readonly clock: () => number,
    readonly budget: TimeBudget,
    private readonly nodeLimit: number,
  ) {}

  get elapsed(): number {
    return this.clock();
  }

  /** Whether the move is being played on a running clock, where time saved is time gained. */
  get isOnTheClock(): boolean {
    return this.budget.allowance < Infinity && !this.signals.isPondering();
  }

  get isSliceOver(): boolean {
    return this.sliceEnd < Infinity && this.elapsed >= this.sliceEnd;
  }

  beginSlice(interruptsDepths: boolean): void {
    this.sliceEnd = this.elapsed + Math.max(SLICE.leastMs, SLICE.share * this.elapsed);
    this.interruptsDepths = interruptsDepths;
    this.hasInterrupted = false;
  }

  poll(nodes: number): number {
    const allowed = this.nodesAllowed(nodes);
    this.hasInterrupted = allowed > 0 && this.interruptsDepths && this.isSliceOver;
    return this.hasInterrupted ? 0 : allowed;
  }

  private nodesAllowed(nodes: number): number {
    const { elapsed, budget } = this;
    if (elapsed >= this.nextHeartbeat) {
      this.postponeHeartbeat();
      this.onHeartbeat?.();
    }
    const nodesLeft = this.nodeLimit - this.signals.shareNodes(nodes);
    if (this.signals.isStopRequested() || nodesLeft <= 0) return 0;
    if (this.signals.isPondering()) this.ponderedFor = elapsed;
    else if (elapsed - this.ponderedFor >= budget.maximum) return 0;
    else if (!this.isInTrouble && elapsed >= budget.giveUp) return 0;
    return Math.min(NODES_PER_POLL, nodesLeft);
  }

  /** Takes a pass's score, with how far it lies below the last depth's. */
  notePass(fall: number, hasFailedLow: boolean): void {
    this.isInTrouble = fall > PARAMETERS.clockTroubleMargin && (hasFailedLow || this.isInTrouble);
  }

  allowsNewDepth(nodes: number): boolean {
    this.isInTrouble = false;
    if (this.nodesAllowed(nodes) === 0) return false;
    return !this.isOnTheClock || this.elapsed < this.budget.lastStart;
  }

  postponeHeartbeat(): void {
    this.nextHeartbeat = this.elapsed + HEARTBEAT_MS;
  }
}
