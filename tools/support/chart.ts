import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

export interface Curve {
  readonly name: string;
  /** By default, the next of COLORS. */
  readonly color?: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface ChartOptions {
  readonly x: string;
  readonly y: string;
  readonly logarithmic?: boolean;
  /** A level to draw a rule at. */
  readonly baseline?: number;
  /** In pixels, for long names. */
  readonly legendWidth?: number;
}

export const COLORS = [
  "#d62728",
  "#0072b2",
  "#009e73",
  "#9467bd",
  "#d98c00",
  "#8c564b",
  "#e377c2",
  "#222222",
];
const LEGEND_LINE_HEIGHT = 17;
const MOST_TICKS = 12;

/** A line chart as a stand-alone SVG, legend included. */
export function lineChart(
  curves: readonly Curve[],
  { x, y, logarithmic, baseline, legendWidth = 170 }: ChartOptions,
): string {
  const xs = [...new Set(curves.flatMap(({ points }) => points.map(([value]) => value)))];
  const ys = curves.flatMap(({ points }) => points.map(([, value]) => value));
  const isWide = Math.max(...ys) > 4 * Math.min(...ys);
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    style: { background: "white", color: "#222", fontSize: "12px" },
    width: 390 + legendWidth,
    height: 330,
    marginLeft: 50,
    marginRight: legendWidth,
    marginBottom: 42,
    marginTop: 28,
    x: { label: x, labelAnchor: "center", tickFormat: "~s", ticks: Math.min(MOST_TICKS, xs.length - 1 || 1) },
    y: {
      label: y,
      grid: true,
      nice: !(logarithmic && isWide),
      ...(logarithmic && isWide ? { type: "log", tickFormat: ",~g", ticks: 8 } : {}),
    },
    marks: [
      baseline === undefined ? null : Plot.ruleY([baseline], { stroke: "#888" }),
      curves.map(({ name, color, points }, index) => [
        Plot.line(points, { stroke: color ?? COLORS[index], strokeWidth: 2, marker: "dot" }),
        Plot.text([`● ${name}`], {
          frameAnchor: "top-right",
          textAnchor: "start",
          fill: color ?? COLORS[index],
          dx: 12,
          dy: index * LEGEND_LINE_HEIGHT,
        }),
      ]),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return svg.outerHTML;
}
