/** Small tables about symbols: their values in a model, and what the fresh ones stand for. */

import type { JSX } from "preact";
import type { Assignment, Definitions as DefinitionTable, Skolem } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { Logic, More, Sentence } from "./Logic.tsx";

export function Model({ assignment }: { assignment: Assignment }): JSX.Element {
  return (
    <section>
      <h2>{say("heading.model")}</h2>
      <ul class="model">
        {assignment.values.map(([atom, value]) => (
          <li key={atom} class={String(value)}>
            <Logic text={atom} /> <b>{say(`table.${value}`)}</b>
          </li>
        ))}
      </ul>
      {assignment.only_true ? (
        <p class="hint">{say("model.others-false", { count: assignment.hidden })}</p>
      ) : (
        <More count={assignment.hidden} />
      )}
    </section>
  );
}

function Glossary({
  heading,
  columns,
  rows,
  hidden = 0,
}: {
  heading: string;
  columns: string[];
  rows: JSX.Element[][];
  hidden?: number;
}): JSX.Element {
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

const logic = (text: string): JSX.Element => <Logic text={text} />;
const remark = (text: string): JSX.Element => (
  <span class="hint">
    <Sentence text={text} />
  </span>
);

export function Definitions({ definitions }: { definitions: DefinitionTable }): JSX.Element {
  const rows = definitions.rows.map(({ name, formula, clauses }) => [name, formula, clauses].map(logic));
  const columns = ["definitions.name", "definitions.formula", "definitions.clauses"];
  return <Glossary heading="heading.definitions" columns={columns} rows={rows} hidden={definitions.hidden} />;
}

export function SkolemSymbols({ symbols }: { symbols: Skolem[] }): JSX.Element {
  const rows = symbols.map(({ term, variable, reason }) => [logic(term), logic(variable), remark(reason)]);
  return (
    <Glossary heading="heading.skolem" columns={["skolem.term", "skolem.variable", "skolem.reason"]} rows={rows} />
  );
}
