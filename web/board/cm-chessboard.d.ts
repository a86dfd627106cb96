/** The part of cm-chessboard that the page uses. It has no types of its own. */
declare module "cm-chessboard/src/Chessboard.js" {
  export interface MoveInputEvent {
    readonly type:
      | "moveInputStarted"
      | "movingOverSquare"
      | "validateMoveInput"
      | "moveInputCanceled"
      | "moveInputFinished";
    readonly squareFrom: string;
    readonly squareTo: string;
    readonly legalMove?: boolean;
    /** Why it was cancelled. */
    readonly reason?: string;
    animate?: boolean;
  }

  export class Chessboard {
    constructor(
      container: HTMLElement,
      props: {
        position: string;
        orientation: "w" | "b";
        assetsUrl: string;
        style: { cssClass: string; pieces: { file: string }; animationDuration: number };
      },
    );
    setPosition(fen: string, animated: boolean): Promise<void>;
    /** The handler's result allows or refuses the step that the event announces. */
    enableMoveInput(handler: (event: MoveInputEvent) => boolean): void;
    cancelMoveInput(): void;
    destroy(): void;
  }
}
