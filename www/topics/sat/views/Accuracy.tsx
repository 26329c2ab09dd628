/** Hit and Error of the hot core over a run. Conflicts are on a logarithmic scale. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Sample } from "../../../../pkg/tollens.js";
import { formatNumber, say } from "../../../locales/say.ts";
import { Choice } from "../../../shell/Choice.tsx";
import { Caption } from "../../../views/Caption.tsx";

const LEFT = 42;
const RIGHT = 430;
const TOP = 10;
const BOTTOM = 150;

interface Props {
  samples: Sample[];
  /** How many conflicts the whole run had. */
  conflicts: number;
  step: number | undefined;
}

export function Accuracy({ samples, conflicts, step }: Props): JSX.Element {
  const [unit, setUnit] = useState("clauses");
  const x = (count: number): number => LEFT + ((RIGHT - LEFT) * Math.log(count)) / Math.log(Math.max(2, conflicts));
  const y = (percent: number): number => BOTTOM - ((BOTTOM - TOP) * percent) / 100;
  const decades = Array.from({ length: String(conflicts).length }, (_, power) => 10 ** power);
  const points = samples.map((sample) => ({
    at: sample.conflicts,
    ...(unit === "text" ? sample.text : sample.clauses),
  }));
  const current = points[(step ?? 0) - 1];
  const last = points.at(-1);
  return (
    <section class="accuracy">
      <h2>{say("heading.accuracy")}</h2>
      <svg viewBox="0 0 480 190" role="img" aria-label={say("accuracy.summary", { ...last })}>
        {[0, 25, 50, 75, 100].map((percent) => (
          <g key={percent} class="axis">
            <line x1={LEFT} x2={RIGHT} y1={y(percent)} y2={y(percent)} />
            <text x={LEFT - 6} y={y(percent) + 4} text-anchor="end">
              {percent}%
            </text>
          </g>
        ))}
        <g class="axis" text-anchor="middle">
          {decades.map((count) => (
            <text key={count} x={x(count)} y={BOTTOM + 16}>
              {formatNumber(count)}
            </text>
          ))}
          <text x={(LEFT + RIGHT) / 2} y={BOTTOM + 34}>
            {say("accuracy.conflicts")}
          </text>
        </g>
        {current && <line class="now" x1={x(current.at)} x2={x(current.at)} y1={TOP} y2={BOTTOM} />}
        {(["hit", "error"] as const).map((measure) => (
          <g key={measure} class={measure}>
            <polyline points={points.map((point) => `${x(point.at)},${y(point[measure])}`).join(" ")} />
            {points.map((point) => (
              <circle key={point.at} cx={x(point.at)} cy={y(point[measure])} r={2.5}>
                <title>{say("accuracy.summary", point)}</title>
              </circle>
            ))}
            <text x={RIGHT + 8} y={y(last?.[measure] ?? 0) + (measure === "hit" ? 2 : 6)}>
              {say(`accuracy.${measure}`)}
            </text>
          </g>
        ))}
      </svg>
      <Caption name={say("figure.plot")} describe={() => points.map((point) => [0, say("accuracy.summary", point)])} />
      <Choice name="unit" values={["clauses", "text"]} value={unit} choose={setUnit} />
    </section>
  );
}
