/** A tool's examples, and a few lines on its method. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { isPractising, open, place } from "../state/navigation.ts";
import { type Place, syntaxOf } from "../state/place.ts";
import { resumed } from "../state/progress.ts";
import { examplesOf } from "../state/topics.ts";
import type { Example } from "../topics/example.ts";
import { Code, Sentence } from "../views/Logic.tsx";
import { PlaceLink } from "./PlaceLink.tsx";

/** An example brings its own options, but leaves the reader's choice of symbols alone. */
export function showExample(example: Place): void {
  const { display } = place.peek().options;
  const destination = { ...example, options: { ...(display && { display }), ...example.options } };
  open(isPractising.peek() ? resumed(destination) : destination);
  scrollTo({ top: 0 });
}

export function ExampleLabel({ example: { id, tool } }: { example: Example }): JSX.Element {
  return (
    <Code.Provider value={syntaxOf(tool) !== "logic"}>
      <strong>{say(`example.${id}`)}</strong>{" "}
      <span>
        <Sentence text={say(`example.${id}.note`)} />
      </span>
    </Code.Provider>
  );
}

export function About({ tool }: { tool: string }): JSX.Element {
  return (
    <aside class="method" aria-label={say("heading.about")}>
      <h2>{say("heading.examples")}</h2>
      <ul class="examples">
        {examplesOf(tool).map((example) => (
          <li key={example.id}>
            <PlaceLink to={example} go={() => showExample(example)} current={example.text === place.value.text}>
              <ExampleLabel example={example} />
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
