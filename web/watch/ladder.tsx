/** One depth of each search, side by side on one scale: a row per pass. */
import type { JSX } from "preact";
import { isCentipawns, type Step, testText, valueText } from "./passes.ts";

interface Scale {
  readonly low: number;
  readonly high: number;
  /** From the left edge of a row, in per cent. */
  readonly at: (value: number) => number;
}

const RELATIONS = { lower: "≥", upper: "≤", exact: "=" };
const LEAST_MARGIN = 4;

function scaleFor(steps: readonly Step[]): Scale {
  const values = steps.flatMap(({ alpha, beta, value }) => [alpha, beta, value]).filter(isCentipawns);
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const margin = Math.max(LEAST_MARGIN, Math.round((most - least) / 4));
  const [low, high] = [least - margin, most + margin];
  return { low, high, at: (value) => Math.max(0, Math.min(100, (100 * (value - low)) / (high - low))) };
}

const isNullWindow = ({ alpha, beta }: Step): boolean => beta - alpha === 1;

function PassRow({ step, scale: { at } }: { step: Step; scale: Scale }): JSX.Element {
  const { alpha, beta, value, bound, before, after } = step;
  const edges = (a: number, b: number): [string, string] => [
    `${at(Math.min(a, b))}%`,
    `${100 - at(Math.max(a, b))}%`,
  ];
  const [left, right] = edges(after.lower, after.upper);
  const [leftBefore, rightBefore] = edges(before.lower, before.upper);
  const [windowLeft, windowRight] = edges(isNullWindow(step) ? beta : alpha, beta);
  return (
    <li>
      <span class="track" aria-hidden="true">
        <i
          class={after.lower > after.upper ? "range crossed" : "range"}
          style={{ left, right, "--left-before": leftBefore, "--right-before": rightBefore }}
        />
        <i class={isNullWindow(step) ? "test" : "window"} style={{ left: windowLeft, right: windowRight }} />
        <i class={`result ${bound}`} style={{ left: `${at(value)}%` }} />
      </span>
      <span class="question">
        {isNullWindow(step) ? testText(beta) : `${valueText(alpha)} … ${valueText(beta)}?`}
      </span>
      <b class={bound}>
        {RELATIONS[bound]} {valueText(value)}
      </b>
    </li>
  );
}

interface DepthRowProps {
  readonly depth: number;
  /** For each search, the steps to draw. */
  readonly columns: readonly (readonly Step[])[];
  /** Those that are yet to be drawn too, so that the scale holds still. */
  readonly allSteps: readonly Step[];
}

export function DepthRow({ depth, columns, allSteps }: DepthRowProps): JSX.Element {
  const scale = scaleFor(allSteps);
  return (
    <tr>
      <th scope="row">{depth}</th>
      {columns.map((steps, column) => (
        <td key={column}>
          <ol>
            {steps.map((step, index) => (
              <PassRow key={index} step={step} scale={scale} />
            ))}
          </ol>
          <p class="axis" aria-hidden="true">
            <span>{valueText(scale.low)}</span>
            <span>{valueText(scale.high)}</span>
          </p>
        </td>
      ))}
    </tr>
  );
}
