import type { JSX } from "preact";
import type { ReviewedMove } from "../../src/review/index.ts";
import { betterMoveText } from "../../src/review/wording.ts";
import { fenAfter } from "../../src/rules/index.ts";
import { goTo, tryMoves } from "../game/current.ts";
import { capitalised } from "../game/wording.ts";
import { MoveRun } from "./run.tsx";

const LONGEST_REFUTATION = 6;

/** What a review says of a move that it marked. Its better line follows as a variation. */
export function Verdict({ move, rating }: { move: ReviewedMove; rating?: number }): JSX.Element {
  const { judgement = "", reason, refutation = [], fen = "", san, ply } = move;
  const show = (moves: readonly string[]): void => {
    goTo([ply]);
    tryMoves(moves, true);
  };
  return (
    <div class={`verdict ${judgement}`}>
      <strong>{capitalised(judgement)}.</strong> {reason?.text}{" "}
      {refutation.length > 0 && (
        <span class="refutation">
          Refutation:{" "}
          <MoveRun fen={fenAfter(fen, [san])} moves={refutation.slice(0, LONGEST_REFUTATION)} onPick={show} />
        </span>
      )}{" "}
      {betterMoveText(move, rating)}
    </div>
  );
}
