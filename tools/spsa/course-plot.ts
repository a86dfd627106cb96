import { lineChart } from "../support/chart.ts";
import type { Run } from "./run-file.ts";

const COLORS = ["#d62728", "#0072b2", "#009e73", "#9467bd", "#d98c00", "#8c564b", "#e377c2", "#222222"];
const MOST_POINTS = 40;

/** The parameters that have moved furthest, as a stand-alone SVG. */
export function plotCourse({ settings, tunables }: Run, course: readonly (readonly number[])[]): string {
  const last = course.length - 1;
  const stride = Math.ceil(course.length / MOST_POINTS);
  const shown = [...course.keys()].filter((iteration) => iteration % stride === 0 || iteration === last);
  const curves = tunables
    .map(({ name, start, step }, index) => ({
      name,
      distance: Math.abs(course[last][index] - start) / step,
      points: shown.map((at) => [at * settings.games, (course[at][index] - start) / step] as const),
    }))
    .sort((a, b) => b.distance - a.distance)
    .slice(0, COLORS.length)
    .map((curve, rank) => ({ ...curve, color: COLORS[rank] }));
  return lineChart(curves, { x: "games", y: "steps from the start", baseline: 0, legendWidth: 220 });
}
