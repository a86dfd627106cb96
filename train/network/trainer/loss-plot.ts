import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { LossPoint } from "./checkpoint.ts";

/** A stand-alone SVG. */
export function plotLosses(losses: readonly LossPoint[]): string {
  const points = losses.flatMap(({ positions, training, validation }) => [
    { millions: positions / 1e6, loss: training, set: "training" },
    { millions: positions / 1e6, loss: validation, set: "validation" },
  ]);
  const channels = { x: "millions", y: "loss", z: "set" };
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    style: { background: "white" },
    marginLeft: 60,
    marginRight: 70,
    x: { label: "positions learnt (millions)" },
    y: { label: "mean loss", type: "log", grid: true, tickFormat: ".5f" },
    marks: [
      Plot.line(points, { ...channels, stroke: "set", marker: "dot" }),
      Plot.text(
        points,
        Plot.selectLast({
          ...channels,
          fill: "set",
          text: "set",
          textAnchor: "start",
          dx: 6,
        }),
      ),
    ],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return svg.outerHTML;
}
