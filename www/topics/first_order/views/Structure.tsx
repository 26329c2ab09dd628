/** A finite structure: its elements in a ring with arrows between them, and its tables. */

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { Structure as StructureData } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { open, withTool } from "../../../state/navigation.ts";
import { Caption } from "../../../views/Caption.tsx";
import { GridTable } from "../../../views/GridTable.tsx";
import { Logic, Sentence, SvgLogic, svgWidth } from "../../../views/Logic.tsx";

/** Each symbol's arrows have their own dashes as well as their own colour. */
const DASHES = ["none", "7 4", "2 4", "10 3 2 3", "14 4", "4 8"];

type Point = [number, number];

const towards = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

function Drawing({ structure: { domain, labels, arrows } }: { structure: StructureData }): JSX.Element {
  const id = useId();
  const texts = labels.map((predicates) => predicates.join(", "));
  const radius = Math.max(17, ...domain.map((name) => 6 + svgWidth(name) / 2));
  const ring = domain.length === 1 ? 0 : Math.max(62, (1.9 * radius) / Math.sin(Math.PI / domain.length) + 20);
  const outwards = (element: number): number => Math.PI + (2 * Math.PI * element) / domain.length;
  const centre = (element: number): Point => towards([0, 0], outwards(element), ring);
  const isLow = (element: number): boolean => Math.sin(outwards(element)) > 0.1;

  // Arrows bend to their left, so that two between the same elements do not meet. Loops point sideways.
  const path = (from: number, to: number, series: number): string => {
    const start = centre(from);
    const end = centre(to);
    if (from === to) {
      const side = Math.cos(outwards(from)) < 0 ? Math.PI : 0;
      const at = (turn: number, length: number): Point => towards(start, side + turn, length);
      const reach = radius + 38 + 14 * series;
      return `M${at(-0.45, radius)}C${at(-0.6, reach)} ${at(0.6, reach)} ${at(0.45, radius + 1)}`;
    }
    const direction = Math.atan2(end[1] - start[1], end[0] - start[0]);
    const bend = 0.2 + 0.24 * series;
    const middle = towards(
      start,
      direction - bend,
      Math.hypot(end[0] - start[0], end[1] - start[1]) / 2 / Math.cos(bend),
    );
    return `M${towards(start, direction - bend, radius)}Q${middle} ${towards(end, direction + Math.PI + bend, radius + 1)}`;
  };
  const margin = radius + Math.max(34 + 11 * arrows.length, ...texts.map((text) => svgWidth(text) / 2 - radius));
  const across = ring + margin;
  const down = Math.max(12 * arrows.length, ...domain.map((_, at) => Math.abs(centre(at)[1]))) + radius + 26;
  return (
    <figure>
      <svg
        viewBox={`${-across} ${-down} ${2 * across} ${2 * down}`}
        width={2 * across}
        role="img"
        aria-label={say("structure.graph")}
        class="logic"
      >
        {arrows.map(({ symbol, pairs }, series) => (
          <g key={symbol} class="arrows" style={{ color: `var(--series-${series})` }}>
            <marker id={id + series} viewBox="0 0 8 8" refX={7} refY={4} markerWidth={6} markerHeight={6} orient="auto">
              <path d="M0 0.5 8 4 0 7.5z" />
            </marker>
            {pairs.map(([from, to]) => (
              <path
                key={`${from} ${to}`}
                d={path(from, to, series)}
                stroke-dasharray={DASHES[series]}
                marker-end={`url(#${id}${series})`}
              />
            ))}
          </g>
        ))}
        {domain.map((name, element) => (
          <g key={name} transform={`translate(${centre(element)})`}>
            <circle r={radius} />
            <text y={5}>
              <SvgLogic text={name} />
            </text>
            <text class="labels" y={isLow(element) ? radius + 18 : -radius - 8}>
              <SvgLogic text={texts[element] ?? ""} />
            </text>
          </g>
        ))}
      </svg>
      <Caption name={say("figure.structure")} />
      <figcaption>
        {arrows.map(({ symbol }, series) => (
          <span key={symbol}>
            <svg width={30} height={8} aria-hidden="true" class="arrows" style={{ color: `var(--series-${series})` }}>
              <path d="M0 4h30" stroke-dasharray={DASHES[series]} />
            </svg>{" "}
            <Logic text={symbol} />
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

export function Structure({ structure }: { structure: StructureData }): JSX.Element {
  const { domain, tables, labels, arrows, text } = structure;
  const isDrawn = arrows.length > 0 || labels.some((predicates) => predicates.length > 0);
  const elements = domain.length > 20 ? [...domain.slice(0, 3), "…", domain.at(-1)] : domain;
  return (
    <section class="structure">
      <h2>{say("heading.structure")}</h2>
      <p>
        <Sentence text={say("structure.domain", { elements: elements.join(", ") })} />{" "}
        {text && (
          <button type="button" class="button small" onClick={() => open({ ...withTool("evaluate"), text })}>
            {say("structure.open")}
          </button>
        )}
      </p>
      <div>
        {isDrawn && <Drawing structure={structure} />}
        {tables.map((grid) => (
          <GridTable key={grid.rows.slice(0, 2).join()} grid={grid} />
        ))}
      </div>
    </section>
  );
}
