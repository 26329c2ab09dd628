/** A table with a heading for each row and each column. */

import type { JSX } from "preact";
import type { Grid } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { Logic, More } from "./Logic.tsx";

interface Props {
  grid: Grid;
  /** Rows of its body, from 0. With them it is a matrix, in which zeros are faint. */
  marked?: number[];
}

export function GridTable({ grid: { rows, hidden }, marked }: Props): JSX.Element {
  const [[corner = "", ...headings] = [], ...body] = rows;
  const truth = [say("table.false"), say("table.true")];
  return (
    <div
      class={marked ? "grid matrix scrolls" : "grid scrolls"}
      tabIndex={marked || rows.length > 8 || headings.length > 8 ? 0 : undefined}
    >
      <table>
        {(corner || marked) && (
          <thead>
            <tr>
              {[corner, ...headings].map((heading, column) => (
                <Heading key={column} text={heading} scope="col" />
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {body.map(([heading = "", ...cells], row) => (
            <tr key={row} class={marked?.includes(row) ? "marked" : undefined}>
              <Heading text={heading} scope="row" />
              {cells.map((cell, column) => (
                <td
                  key={column}
                  class={marked && cell === "0" ? "zero" : undefined}
                  data-value={!marked && truth.includes(cell) ? cell === truth[1] : undefined}
                >
                  {truth.includes(cell) ? cell : <Logic text={cell} />}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={hidden} />
    </div>
  );
}

function Heading({ text, scope }: { text: string; scope: "row" | "col" }): JSX.Element {
  return text ? (
    <th scope={scope}>
      <Logic text={text} />
    </th>
  ) : (
    <td class="corner" />
  );
}
