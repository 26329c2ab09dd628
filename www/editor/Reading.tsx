/** The text as it was understood: each formula with all its brackets. */

import type { JSX } from "preact";
import { report } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { Logic, More } from "../views/Logic.tsx";
import { Scopes } from "./Scopes.tsx";

export function Reading(): JSX.Element | null {
  const { lines = [], line_count = 0 } = report.value ?? {};
  if (lines.length === 0) return null;
  return (
    <section class="reading">
      <h2>{say("heading.reading")}</h2>
      <ol
        class="scrolls"
        tabIndex={lines.length > 3 || lines.some(({ formula }) => formula.length > 40) ? 0 : undefined}
      >
        {lines.map((line, index) => (
          <li key={line.span.from} class={line.conclusion ? "conclusion" : undefined} {...lights(line.span)}>
            <span class="number">{line.conclusion ? <Logic text="∴" /> : lines.length > 1 && index + 1}</span>
            {line.pieces ? <Scopes pieces={line.pieces} /> : <Logic text={line.formula} />}
            {line.label && <span class="label">{line.label}</span>}
          </li>
        ))}
      </ol>
      <More count={line_count - lines.length} />
      {lines.some(({ pieces }) => pieces?.some(({ occurrence }) => occurrence === "free")) && (
        <p class="hint">{say("occurrence.legend")}</p>
      )}
    </section>
  );
}
