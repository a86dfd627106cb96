/** What is drawn under and over the pieces, in a space where a square is one unit wide. */
import type { JSX } from "preact";
import type { Color } from "../../src/rules/index.ts";
import { describeNag } from "../game/annotations.ts";

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly kind: "best" | "other" | "better" | "played";
}

export interface Highlight {
  readonly square: string;
  readonly kind: "moved" | "held" | "check" | "target" | "capture";
}

function cornerOf(square: string, bottom: Color): { x: number; y: number } {
  const file = "abcdefgh".indexOf(square[0]);
  const rank = Number(square[1]) - 1;
  return bottom === "white" ? { x: file, y: 7 - rank } : { x: 7 - file, y: rank };
}

const RADII = { target: 0.15, capture: 0.45, check: 0.46 };

const DARK_SQUARES = Array.from({ length: 64 }, (_, square) => [square % 8, square >> 3])
  .filter(([x, y]) => (x + y) % 2 === 1)
  .map(([x, y]) => `M${x} ${y}h1v1h-1z`)
  .join("");

export function Squares({
  highlights = [],
  bottom,
}: {
  highlights?: readonly Highlight[];
  bottom: Color;
}): JSX.Element {
  return (
    <svg class="drawing squares" viewBox="0 0 8 8" aria-hidden="true">
      <path class="dark" d={DARK_SQUARES} />
      {highlights.map(({ square, kind }) => {
        const { x, y } = cornerOf(square, bottom);
        return kind === "moved" || kind === "held" ? (
          <rect key={kind + square} class={kind} x={x} y={y} width="1" height="1" />
        ) : (
          <circle key={kind + square} class={kind} cx={x + 0.5} cy={y + 0.5} r={RADII[kind]} />
        );
      })}
    </svg>
  );
}

function ArrowShape({ from, to, kind, bottom }: Arrow & { bottom: Color }): JSX.Element {
  const [tail, head] = [cornerOf(from, bottom), cornerOf(to, bottom)];
  const tip = Math.hypot(head.x - tail.x, head.y - tail.y);
  const degrees = (Math.atan2(head.y - tail.y, head.x - tail.x) * 180) / Math.PI;
  const neck = tip - 0.42;
  return (
    <path
      class={`arrow ${kind}`}
      data-move={from + to}
      transform={`translate(${tail.x + 0.5} ${tail.y + 0.5}) rotate(${degrees}) scale(1 ${kind === "other" ? 0.65 : 1})`}
      d={`M.22 -.09H${neck}V-.26L${tip} 0L${neck} .26V.09H.22Z`}
    />
  );
}

export interface Badge {
  readonly square: string;
  readonly nag: number;
}

function BadgeShape({ square, nag, bottom }: Badge & { bottom: Color }): JSX.Element {
  const { x, y } = cornerOf(square, bottom);
  return (
    <g
      class={`badge nag-${nag}`}
      transform={`translate(${Math.min(x + 0.92, 7.77)} ${Math.max(y + 0.08, 0.23)}) scale(.01)`}
    >
      <circle r="21" />
      <text y="8">{describeNag(nag)[1]}</text>
    </g>
  );
}

export function Overlay(props: { arrows: readonly Arrow[]; badge?: Badge; bottom: Color }): JSX.Element {
  const { arrows, badge, bottom } = props;
  return (
    <svg class="drawing" viewBox="0 0 8 8" aria-hidden="true">
      {arrows.map((arrow) => (
        <ArrowShape key={arrow.from + arrow.to + arrow.kind} {...arrow} bottom={bottom} />
      ))}
      {badge && <BadgeShape {...badge} bottom={bottom} />}
    </svg>
  );
}
