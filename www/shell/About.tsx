/** A tool's examples, and a few lines on its method. */

import type { JSX } from "preact";
import { examplesOf } from "../examples/examples.ts";
import { say } from "../locales/say.ts";
import { open, place } from "../state/navigation.ts";
import type { Place } from "../state/place.ts";
import { Sentence } from "../views/Logic.tsx";
import { PlaceLink } from "./PlaceLink.tsx";

/** An example brings its own options, but leaves the reader's choice of symbols alone. */
function show(example: Place): void {
  const { display } = place.peek().options;
  open({ ...example, options: { ...(display && { display }), ...example.options } });
  scrollTo({ top: 0 });
}

export function About({ tool }: { tool: string }): JSX.Element {
  return (
    <aside class="method" aria-label={say("heading.about")}>
      <h2>{say("heading.examples")}</h2>
      <ul class="examples">
        {examplesOf(tool).map((example) => (
          <li key={example.id}>
            <PlaceLink to={example} go={() => show(example)} current={example.text === place.value.text}>
              <strong>{say(`example.${example.id}`)}</strong>{" "}
              <span>
                <Sentence text={say(`example.${example.id}.note`)} />
              </span>
            </PlaceLink>
          </li>
        ))}
      </ul>
      <h2>{say("heading.method")}</h2>
      <p>
        <Sentence text={say(`tool.${tool}.method`)} />
      </p>
    </aside>
  );
}
