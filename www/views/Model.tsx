/** The truth value of each atom in a model. */

import type { JSX } from "preact";
import type { Assignment } from "../../pkg/tollens.js";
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
