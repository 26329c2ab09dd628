/** The incidence matrix, with the path through it. Pressing an entry changes its arc. */

import type { JSX } from "preact";
import { say } from "../../../locales/say.ts";
import { lights } from "../../../state/spotlight.ts";
import { Logic } from "../../../views/Logic.tsx";
import { weightOf, withArc } from "./sketch.ts";
import type { Editing } from "./useEditing.ts";

const MAX_ENTRIES = 900;

/** `path` has the place that is crossed in each of the first columns. */
export function Matrix({
  editing: { sketch, commit },
  path,
}: {
  editing: Editing;
  path: number[];
}): JSX.Element | null {
  const { places, transitions } = sketch;
  const entries = places.length * transitions.length;
  if (entries === 0 || entries > MAX_ENTRIES) return null;
  return (
    <section class="incidence">
      <h2>{say("heading.matrix")}</h2>
      <div class="grid matrix scrolls">
        <table>
          <thead>
            <tr>
              <td class="corner" />
              {transitions.map(({ name, source }, column) => (
                <th key={column} scope="col" {...lights(source)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {places.map(({ name }, place) => (
              <tr key={name}>
                <th scope="row">
                  <Logic text={name} />
                </th>
                {transitions.map((transition, column) => {
                  const weight = weightOf(transition, place);
                  return (
                    <td key={column} class={path[column] === place ? "crossed" : weight ? undefined : "zero"}>
                      <button
                        type="button"
                        title={say("net.entry")}
                        onClick={() => commit(withArc(sketch, place, column, weight > 0 ? -1 : weight < 0 ? 0 : 1))}
                      >
                        {String(weight).replace("-", "−")}
                      </button>
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
