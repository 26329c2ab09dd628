/** The truth table. Only the rows in view exist; the engine computes them as they are needed. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Column, Row, TruthTable as Table } from "../../../../pkg/tollens.js";
import { engine } from "../../../engine/answer.ts";
import { formatNumber, isKnown, say } from "../../../locales/say.ts";
import { place } from "../../../state/navigation.ts";
import { lights } from "../../../state/spotlight.ts";
import { Logic } from "../../../views/Logic.tsx";
import { useRowWindow } from "./useRowWindow.ts";

const VISIBLE = 16;
const ROW_HEIGHT = 28;
const MARGIN = 48;

/** The rows from `first` on, with gaps while they are on their way. */
function useRows(table: Table, first: number, count: number): (Row | undefined)[] {
  const [fetched, setFetched] = useState<{ table: Table; from: number; rows: Row[] }>();
  const { from, rows } =
    fetched && fetched.table === table ? fetched : { from: Number(place.peek().options.from ?? 0), rows: table.rows };
  const isCovered = from <= first && first + count <= from + rows.length;
  useEffect(() => {
    if (isCovered) return;
    const start = Math.max(0, first - MARGIN);
    void engine
      .rows(start, count + 2 * MARGIN)
      .then((rows) => rows.length > 0 && setFetched({ table, from: start, rows }));
  }, [table, first, count, isCovered]);
  return Array.from({ length: count }, (_, offset) => rows[first + offset - from]);
}

function Heading({ column, className }: { column: Column; className: string }): JSX.Element {
  const role = `role.${column.role}`;
  return (
    <th scope="col" class={className} {...lights(column.source)}>
      {isKnown(role) && <small>{say(role)}</small>}
      {column.source || column.role === "atom" ? <Logic text={column.heading} /> : column.heading}
    </th>
  );
}

/** A function's rows go by their minterms, as in its text. */
function rowName({ minterm, number }: Row): string {
  return minterm === undefined ? formatNumber(number) : `m${minterm}`;
}

/** `upTo` is the last column that the steps have filled in; without it, all are. */
export function TruthTable({ table, upTo }: { table: Table; upTo: number | undefined }): JSX.Element {
  const { columns, symbols, total } = table;
  const count = Math.min(VISIBLE, total);
  const { first, slack, goTo, frame } = useRowWindow(total, count, ROW_HEIGHT);
  const rows = useRows(table, first, count);
  const isFilled = (index: number): boolean => upTo === undefined || index <= upTo || columns[index]?.role === "atom";
  const isComplete = isFilled(columns.length - 1);
  const classes = columns.map(({ role }, index) => (index === upTo ? `${role} current` : role));
  return (
    <div
      class={columns.filter(({ role }) => role === "atom").length > 8 ? "truth-table dense" : "truth-table"}
      style={{ "--row-height": `${ROW_HEIGHT}px`, "--rows": count }}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section class={slack ? "rows long" : "rows"} tabIndex={0} aria-label={say("heading.table")} {...frame}>
        <div>
          <table aria-rowcount={total + 1}>
            <thead>
              <tr>
                <td />
                {columns.map((column, index) => (
                  <Heading key={index} column={column} className={classes[index] ?? ""} />
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, offset) => (
                <tr
                  key={offset}
                  aria-rowindex={first + offset + 2}
                  class={row?.counterexample && isComplete ? "counterexample" : undefined}
                >
                  <th scope="row">
                    {row?.counterexample && isComplete && (
                      <span role="img" aria-label={say("table.counterexample")} title={say("table.counterexample")}>
                        ✕
                      </span>
                    )}
                    {row && rowName(row)}
                  </th>
                  {classes.map((className, index) => {
                    const isDontCare = row?.dont_care && index === classes.length - 1;
                    return (
                      <td key={index} class={className} data-value={isDontCare ? "any" : row?.values[index]}>
                        {row && isFilled(index) && (isDontCare ? "X" : symbols[Number(row.values[index])])}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
          <div style={{ height: `${slack}px` }} />
        </div>
      </section>
      {total === 0 && <p class="hint">{say("table.no-rows")}</p>}
      {slack > 0 && (
        <p class="hint paging">
          {say("table.showing", { first: first + 1, last: first + count, total })}
          <label>
            {say("table.go-to")}
            <input
              type="number"
              min={1}
              max={total}
              onInput={(event) => goTo((event.currentTarget.valueAsNumber || 1) - 1)}
            />
          </label>
        </p>
      )}
    </div>
  );
}
