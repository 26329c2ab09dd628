/** A relation as arrows between two columns of elements, or a composition as three. */

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { Diagram } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { ArrowHead } from "./ArrowHead.tsx";
import { Caption } from "./Caption.tsx";
import { SvgLogic, svgWidth } from "./Logic.tsx";

const ROW = 30;
const GAP = 76;
const TITLE = 26;

export function ArrowDiagram({ diagram: { title, columns, arrows } }: { diagram: Diagram }): JSX.Element {
  const head = useId();
  const widths = columns.map((column) => 28 + Math.max(...column.map((element) => svgWidth(element, true))));
  const names = title.split(" ; ");
  const gap = Math.max(GAP, ...names.map((name) => svgWidth(name, true) - 20));
  const left = (column: number): number => 2 + widths.slice(0, column).reduce((sum, width) => sum + width + gap, 0);
  const middle = (column: number): number => left(column) + (widths[column] ?? 0) / 2;
  const rows = Math.max(...columns.map((column) => column.length));
  const y = (column: number, row: number): number =>
    TITLE + 8 + ROW * (row + (rows - (columns[column]?.length ?? 0) + 1) / 2);
  const width = left(columns.length) - gap + 2;
  const height = TITLE + 18 + ROW * rows;
  const describe = (): [number, string][] =>
    arrows.flatMap((all, at) => [
      [0, `\`${names[at]}\``] as [number, string],
      ...all.map(([from, to]): [number, string] => [
        1,
        say("figure.arrow", { from: columns[at]?.[from] ?? "", to: columns[at + 1]?.[to] ?? "" }),
      ]),
    ]);
  return (
    <figure class="arrow-diagram">
      <svg viewBox={`0 0 ${width} ${height}`} width={width} height={height} role="img" aria-label={title} class="logic">
        <ArrowHead id={head} size={9} />
        {columns.map((column, at) => (
          <g key={at}>
            <rect
              x={left(at)}
              y={y(at, 0) - ROW / 2 - 6}
              width={widths[at]}
              height={ROW * column.length + 12}
              rx={18}
            />
            {column.map((element, row) => (
              <text key={row} x={middle(at)} y={y(at, row) + 5}>
                <SvgLogic text={element} />
              </text>
            ))}
          </g>
        ))}
        {arrows.map((all, at) => (
          <g key={at}>
            <text class="name" x={left(at + 1) - gap / 2} y={16}>
              <SvgLogic text={names[at] ?? ""} />
            </text>
            {all.map(([from, to]) => (
              <line
                key={`${from} ${to}`}
                x1={left(at + 1) - gap - 8}
                y1={y(at, from)}
                x2={left(at + 1) + 8}
                y2={y(at + 1, to)}
                marker-end={`url(#${head})`}
              />
            ))}
          </g>
        ))}
      </svg>
      <Caption name={say("figure.diagram")} describe={describe} />
    </figure>
  );
}
