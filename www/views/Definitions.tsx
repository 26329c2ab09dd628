/** Small tables about atoms: their values in a model, and what the fresh ones stand for. */

import type { JSX } from "preact";
import type { Assignment, Definitions as DefinitionTable } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { Logic, More } from "./Logic.tsx";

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

export function Definitions({ definitions }: { definitions: DefinitionTable }): JSX.Element {
  return (
    <section>
      <h2>{say("heading.definitions")}</h2>
      <div class="definitions scrolls" tabIndex={definitions.rows.length > 4 ? 0 : undefined}>
        <table>
          <thead>
            <tr>
              {["name", "formula", "clauses"].map((column) => (
                <th key={column} scope="col">
                  {say(`definitions.${column}`)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {definitions.rows.map(({ name, formula, clauses }) => (
              <tr key={name}>
                {[name, formula, clauses].map((text) => (
                  <td key={text}>
                    <Logic text={text} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <More count={definitions.hidden} />
    </section>
  );
}
