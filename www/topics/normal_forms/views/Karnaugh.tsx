/** The Karnaugh map. Each part of the minimal form is a loop with its own colour and dash. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Karnaugh as KarnaughData, Loop } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { Caption } from "../../../views/Caption.tsx";
import { Logic, SvgLogic } from "../../../views/Logic.tsx";

const CELL = 50;
const TOP = 48;
const DASHES = ["none", "7 4", "2 4", "10 4 2 4"];

function pen(group: number): Record<string, string> {
  return { color: `var(--series-${group % 6})`, "stroke-dasharray": DASHES[group % DASHES.length] ?? "none" };
}

export function Karnaugh({ map }: { map: KarnaughData }): JSX.Element {
  const [lit, light] = useState<number>();
  return (
    <section class="karnaugh">
      <h2>{say("heading.karnaugh")}</h2>
      <div>
        {map.layers.headings.map((heading, layer) => (
          <Layer key={heading} map={map} layer={layer} lit={lit} />
        ))}
        <ul>
          {map.groups.map(({ formula }, group) => (
            <li key={formula} onPointerEnter={() => light(group)} onPointerLeave={() => light(undefined)}>
              <svg width={38} height={22} aria-hidden="true">
                <rect class="loop" x={2} y={2} width={34} height={18} rx={8} style={pen(group)} />
              </svg>
              <Logic text={formula} />
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}

function Layer({ map, layer, lit }: { map: KarnaughData; layer: number; lit: number | undefined }): JSX.Element {
  const { rows, columns, layers } = map;
  const width = columns.headings.length * CELL;
  const height = rows.headings.length * CELL;
  const left = 56;
  const middle = (index: number): number => (index + 0.5) * CELL;

  const isDontCare = (row: number, column: number): boolean => map.dont_cares?.[layer]?.[row]?.[column] ?? false;
  const entry = (row: number, column: number): string =>
    isDontCare(row, column) ? "X" : String(Number(map.cells[layer]?.[row]?.[column]));

  const describe = (): [number, string][] =>
    rows.headings.flatMap((down, row) =>
      columns.headings.map((across, column): [number, string] => {
        const place = [
          rows.atoms.length > 0 && `${rows.atoms.join(" ")} = ${down}`,
          columns.atoms.length > 0 && `${columns.atoms.join(" ")} = ${across}`,
        ];
        return [0, `\`${place.filter(Boolean).join(", ")}\`: ${entry(row, column)}`];
      }),
    );

  // A loop that wraps is drawn twice, a whole map apart, and each copy is cut open by the map's edge.
  const copies = (start: number, length: number, size: number): number[] =>
    start + length > size ? [start, start - size] : [start];
  const draw = (loop: Loop, group: number): JSX.Element[] => {
    const inset = 4 + 3 * (group % 4);
    return copies(loop.row, loop.rows, rows.headings.length).flatMap((row) =>
      copies(loop.column, loop.columns, columns.headings.length).map((column) => (
        <rect
          key={`${group} ${row} ${column}`}
          class={lit === undefined || lit === group ? "loop" : "loop faint"}
          x={column * CELL + inset}
          y={row * CELL + inset}
          width={loop.columns * CELL - 2 * inset}
          height={loop.rows * CELL - 2 * inset}
          rx={12}
          style={pen(group)}
        />
      )),
    );
  };

  return (
    <figure>
      <svg
        width={left + width + 2}
        height={TOP + height + 2}
        role="img"
        aria-label={say("heading.karnaugh")}
        class="logic"
      >
        <g transform={`translate(${left} ${TOP})`}>
          <text x={width / 2} y={-32}>
            <SvgLogic text={columns.atoms.join(" ")} />
          </text>
          <text
            transform={`translate(-40 ${height / 2}) rotate(${rows.atoms.join(" ").length > 1 ? -90 : 0})`}
            x={-2}
            y={5}
          >
            <SvgLogic text={rows.atoms.join(" ")} />
          </text>
          {columns.headings.map((heading, column) => (
            <text key={heading} class="heading" x={middle(column)} y={-9}>
              {heading}
            </text>
          ))}
          {rows.headings.map((heading, row) => (
            <g key={heading}>
              <text class="heading" x={-15} y={middle(row) + 5}>
                {heading}
              </text>
              {map.cells[layer]?.[row]?.map((value, column) => (
                <g key={columns.headings[column]} data-value={isDontCare(row, column) ? "any" : value}>
                  <rect class="cell" x={column * CELL} y={row * CELL} width={CELL} height={CELL} />
                  <text x={middle(column)} y={middle(row) + 6}>
                    {entry(row, column)}
                  </text>
                </g>
              ))}
            </g>
          ))}
          <svg width={width} height={height} aria-hidden="true">
            {map.groups.map(({ loops }, group) =>
              loops.filter((loop) => loop.layer === layer).map((loop) => draw(loop, group)),
            )}
          </svg>
        </g>
      </svg>
      <Caption name={say("figure.map")} describe={describe} />
      {layers.atoms.length > 0 && (
        <figcaption>
          <Logic text={`${layers.atoms.join(" ")} = ${layers.headings[layer]}`} />
        </figcaption>
      )}
    </figure>
  );
}
