/** A variable's bounds as rays over a number line. The room for it is where all the rays overlap. */

import type { JSX } from "preact";
import type { Change, Endpoint } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { Caption } from "../../../views/Caption.tsx";
import { More, SvgLogic, svgWidth } from "../../../views/Logic.tsx";

const RAY = 11;
const ROOM = 84;
const EDGE = 18;

export function NumberLine({ bounds }: { bounds: Extract<Change, { kind: "bounds" }> }): JSX.Element {
  const { variable, lower, upper, hidden } = bounds;
  const axis = RAY * (lower.length + upper.length) + 12;
  let width = EDGE;
  const place = (end: Endpoint): Endpoint & { x: number } => {
    const span = Math.max(34, svgWidth(end.term) + 14);
    width += span;
    return { ...end, x: width - span / 2 };
  };
  const below = lower.map(place);
  width += ROOM;
  const above = upper.map(place);
  width += EDGE;
  const from = below.at(-1)?.x ?? 2;
  const to = above[0]?.x ?? width - 2;
  const list = (ends: Endpoint[]): string => ends.map(({ term }) => term).join(", ") || say("bounds.none");

  return (
    <div class="number-line">
      <svg
        class="logic"
        width={width}
        viewBox={`0 0 ${width} ${axis + 26}`}
        role="img"
        aria-label={say("bounds.label", { variable, lower: list(lower), upper: list(upper) })}
      >
        <rect class="room" x={from} width={to - from} height={axis} />
        <path class="axis" d={`M7 ${axis - 4}l-5 4l5 4m-5 -4H${width - 2}m-5 -4l5 4l-5 4`} />
        {[...below, ...above].map(({ term, strict, x }, index) => {
          const y = RAY * index + 8;
          const isLower = index < below.length;
          const [end, back] = isLower ? [width - 2, -4] : [2, 4];
          return (
            <g key={x} class={isLower ? "lower" : "upper"}>
              <path class="tick" d={`M${x} ${y}V${axis + 4}`} />
              <path d={`M${x} ${y}H${end}m${back} -3l${-back} 3l${back} 3`} />
              <circle class={strict ? "strict" : undefined} cx={x} cy={y} r={3.5} />
              <text x={x} y={axis + 20}>
                <SvgLogic text={term} />
              </text>
            </g>
          );
        })}
        <text class="variable" x={(from + to) / 2} y={axis + 20}>
          <SvgLogic text={variable} />
        </text>
      </svg>
      <Caption name={say("figure.line")} />
      <More count={hidden} />
    </div>
  );
}
