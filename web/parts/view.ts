import type { Color } from "../../src/rules/index.ts";

export const VIEW_TITLES = { play: "Play", analyse: "Analyse", review: "Review", watch: "Watch MTD(f)" };

export type ViewName = keyof typeof VIEW_TITLES;

/** What one view hands to another. */
export interface Handed {
  /** PGN. */
  readonly text: string;
  readonly ply?: number;
  readonly bottom?: Color;
}

/** Every view keeps its state while another is shown, and then draws nothing. */
export interface ViewProps {
  readonly isActive: boolean;
  readonly handed?: Handed;
  readonly handTo: (view: ViewName, handed: Handed) => void;
}
