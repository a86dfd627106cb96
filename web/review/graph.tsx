import type { JSX } from "preact";
import type { Review } from "../game/review.ts";

/** In pixels. A fingertip is wider than a move, so a press this near to a mark means the mark. */
const REACH = { mouse: 7, touch: 18 };

interface GraphProps {
  readonly review: Review;
  readonly ply: number;
  onPick(ply: number): void;
}

/** White's expected result, move by move. */
export function Graph({ review: { start, moves }, ply, onPick }: GraphProps): JSX.Element {
  const lastPly = moves.at(-1)?.ply ?? 1;
  const marks = moves.filter(({ judgement }) => judgement);
  const outline = [{ ply: 0, expected: start?.expected ?? 50 }, ...moves].map(
    (move) => `${move.ply},${100 - move.expected}`,
  );
  const left = (at: number): string => `${(100 * at) / lastPly}%`;

  const pick = ({ currentTarget, clientX, clientY, pointerType }: PointerEvent): void => {
    const box = (currentTarget as Element).firstElementChild?.getBoundingClientRect() as DOMRect;
    const [x, y] = [clientX - box.left, clientY - box.top];
    const distances = marks.map((mark) =>
      Math.hypot(x - (box.width * mark.ply) / lastPly, y - box.height * (1 - mark.expected / 100)),
    );
    const least = Math.min(...distances);
    const isOnMark = least <= REACH[pointerType === "mouse" ? "mouse" : "touch"];
    const under = Math.max(0, Math.min(lastPly, Math.round((lastPly * x) / box.width)));
    onPick(isOnMark ? marks[distances.indexOf(least)].ply : under);
  };
  return (
    <div class="graph" role="img" aria-label="The evaluation, move by move" onPointerUp={pick}>
      <div>
        <svg viewBox={`0 0 ${lastPly} 100`} preserveAspectRatio="none" aria-hidden="true">
          <polygon points={`0,100 ${outline.join(" ")} ${lastPly},100`} />
        </svg>
        <i class="now" style={{ left: left(ply) }} />
        {marks.map((mark) => (
          <i
            key={mark.ply}
            class={`dot ${mark.judgement}`}
            style={{ left: left(mark.ply), bottom: `${mark.expected}%` }}
          />
        ))}
      </div>
    </div>
  );
}
