/** Scores positions for the side to move, in centipawns. */
export interface Labeller {
  readonly name: string;
  /** Takes a FEN a line, and gives a score for each. Rejects if the program dies or answers nonsense. */
  label(fens: Uint8Array, count: number): Promise<Int16Array>;
  close(): void;
}
