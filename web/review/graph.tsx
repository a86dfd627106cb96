import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Judgement, ReviewedMove } from "../../src/review/index.ts";

/** The graph is White's share on Black's ground, and so looks the same in both themes. */
const COLORS = { white: "#e6e5df", middle: "#8b9397", current: "#e08a3c" };
const MARK_COLORS: Record<Judgement, string> = {
  inaccuracy: "#3d9be0",
  mistake: "#eba020",
  blunder: "#e5403a",
};

interface GraphProps {
  readonly moves: readonly ReviewedMove[];
  readonly ply: number;
  readonly onPick: (ply: number) => void;
}

function drawRules(plot: uPlot, ply: number): void {
  const { ctx, bbox } = plot;
  ctx.fillStyle = COLORS.middle;
  ctx.fillRect(bbox.left, plot.valToPos(50, "y", true), bbox.width, 1);
  ctx.fillStyle = COLORS.current;
  ctx.fillRect(plot.valToPos(ply, "x", true) - devicePixelRatio, 0, 2 * devicePixelRatio, ctx.canvas.height);
}

/** White's expected result, move by move. */
export function Graph(props: GraphProps): JSX.Element {
  const { moves, ply } = props;
  const container = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const element = container.current as HTMLElement;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const points = [{ ply: 0, expected: moves[0].expected, judgement: undefined }, ...moves];
    const marks = Object.entries(MARK_COLORS);
    const graph = new uPlot(
      {
        ...size(),
        padding: [0, 0, 0, 0],
        axes: [{ show: false }, { show: false }],
        legend: { show: false },
        scales: { x: { time: false }, y: { range: [-5, 105] } },
        cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
        series: [
          {},
          { fill: COLORS.white, fillTo: -5, width: 0, points: { show: false } },
          ...marks.map(([, fill]) => ({
            paths: () => null,
            points: { show: true, size: 9, width: 1, fill, stroke: "#fff" },
          })),
        ],
        hooks: { draw: [(drawn) => drawRules(drawn, latest.current.ply)] },
      },
      [
        points.map((point) => point.ply),
        points.map(({ expected }) => expected),
        ...marks.map(([mark]) =>
          points.map(({ judgement, expected }) => (judgement === mark ? expected : null)),
        ),
      ],
      element,
    );
    graph.over.addEventListener("click", ({ offsetX }) =>
      latest.current.onPick(Math.round(graph.posToVal(offsetX, "x"))),
    );
    const resizing = new ResizeObserver(() => graph.setSize(size()));
    resizing.observe(element);
    plot.current = graph;
    return () => {
      resizing.disconnect();
      graph.destroy();
    };
  }, [moves]);
  useLayoutEffect(() => plot.current?.redraw(false), [ply]);

  return <div class="graph" ref={container} role="img" aria-label="The evaluation, move by move" />;
}
