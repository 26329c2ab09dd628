/** A tool's examples, and a few lines on its method. */

import type { JSX } from "preact";
import { type Example, examplesOf } from "../examples/examples.ts";
import { say } from "../locales/say.ts";
import { isPractising, open, place } from "../state/navigation.ts";
import type { Place } from "../state/place.ts";
import { resumed } from "../state/progress.ts";
import { Sentence } from "../views/Logic.tsx";
import { PlaceLink } from "./PlaceLink.tsx";

/** An example brings its own options, but leaves the reader's choice of symbols alone. */
function show(example: Place): void {
  const { display } = place.peek().options;
  const destination = { ...example, options: { ...(display && { display }), ...example.options } };
  open(isPractising.peek() ? resumed(destination) : destination);
  scrollTo({ top: 0 });
}

export function ExampleLink({ example, shown }: { example: Example; shown?(): void }): JSX.Element {
  const go = (): void => {
    show(example);
    shown?.();
  };
  return (
    <li>
      <PlaceLink to={example} go={go} current={example.text === place.value.text && example.tool === place.value.tool}>
        <strong>{say(`example.${example.id}`)}</strong>{" "}
        <span>
          <Sentence text={say(`example.${example.id}.note`)} />
        </span>
      </PlaceLink>
    </li>
  );
}

export function About({ tool }: { tool: string }): JSX.Element {
  return (
    <aside class="method" aria-label={say("heading.about")}>
      <h2>{say("heading.examples")}</h2>
      <ul class="examples">
        {examplesOf(tool).map((example) => (
          <ExampleLink key={example.id} example={example} />
        ))}
      </ul>
      <h2>{say("heading.method")}</h2>
      <p>
        <Sentence text={say(`tool.${tool}.method`)} />
      </p>
    </aside>
  );
}
