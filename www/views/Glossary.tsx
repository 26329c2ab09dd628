/** A small table that says what fresh symbols stand for. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { More } from "./Logic.tsx";

interface Props {
  /** The key of its heading's words. */
  heading: string;
  /** The key of each column's heading. */
  columns: string[];
  rows: JSX.Element[][];
  /** How many more rows there are. */
  hidden?: number;
}

export function Glossary({ heading, columns, rows, hidden = 0 }: Props): JSX.Element {
  return (
    <section>
      <h2>{say(heading)}</h2>
      <div class="definitions scrolls" tabIndex={rows.length > 4 ? 0 : undefined}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {say(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, index) => (
                  <td key={columns[index]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <More count={hidden} />
    </section>
  );
}
