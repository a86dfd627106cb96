import type { JSX } from "preact";

const SIGNS = {
  test: "the value tested, γ",
  window: "the window, α to β",
  "result lower": "a new lower bound",
  "result upper": "a new upper bound",
  range: "still possible",
  "result exact": "the exact value",
  "range crossed": "crossed bounds",
};

export function Legend({ side, isSelective }: { side: string; isSelective: boolean }): JSX.Element {
  return (
    <div class="legend">
      <p>
        MTD(f) asks only yes-or-no questions, and each answer moves one bound. NegaScout searches a window,
        and widens it on a miss. Values are centipawns for {side}.{" "}
        {isSelective
          ? "In play the two prune differently, and a depth ends once the bounds are close."
          : "Nothing is pruned by guess, and a depth ends when the bounds meet."}
      </p>
      <ul>
        {Object.entries(SIGNS).map(([sign, meaning]) => (
          <li key={sign}>
            <span class="track">
              <i class={sign} />
            </span>
            {meaning}
          </li>
        ))}
      </ul>
    </div>
  );
}
