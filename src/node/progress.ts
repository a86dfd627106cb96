import { isatty } from "node:tty";

const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 30_000;
const CLEAR_LINE = "\r\u001b[K";

/** One status line on stderr, redrawn in a terminal. Long jobs can also log it now and then to a file. */
export class Progress {
  private readonly inTerminal = isatty(2);
  private shownAt = performance.now();
  private visible = false;

  constructor(private readonly logWhenRedirected = false) {}

  show(status: string): void {
    const interval = this.inTerminal ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
    if (!(this.inTerminal || this.logWhenRedirected) || performance.now() - this.shownAt < interval) return;
    this.shownAt = performance.now();
    this.visible = this.inTerminal;
    process.stderr.write(this.inTerminal ? CLEAR_LINE + status : `${status}\n`);
  }

  /** Call before printing anything else. */
  clear(): void {
    if (this.visible) process.stderr.write(CLEAR_LINE);
    this.visible = false;
  }
}

export const withCommas = (value: number): string =>
  String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");

export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return "?";
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
