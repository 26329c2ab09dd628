/** Errors and notices under the editor, each with its place and its remedies. */

import type { JSX } from "preact";
import { report } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { attachment, place } from "../state/navigation.ts";
import { lights } from "../state/spotlight.ts";
import { Sentence } from "../views/Logic.tsx";
import { applyFix, select } from "./view.ts";

export function Diagnostics(): JSX.Element | null {
  const diagnostics = report.value?.diagnostics ?? [];
  if (diagnostics.length === 0 || (place.value.text.trim() === "" && !attachment.value)) return null;
  return (
    <ul class="diagnostics" aria-label={say("diagnostics.label")}>
      {diagnostics.map((diagnostic) => (
        <li key={diagnostic} class={diagnostic.severity} {...lights(diagnostic)}>
          <button type="button" class="where" onClick={() => select(diagnostic)}>
            <strong>{say(`severity.${diagnostic.severity}`)}</strong>{" "}
            {diagnostic.to > 0 && say("diagnostics.where", { line: diagnostic.line, column: diagnostic.column })}
          </button>
          <p>
            <Sentence text={diagnostic.message} />
          </p>
          {diagnostic.fixes
            .filter((fix) => fix.action.kind !== "edit" || !attachment.value)
            .map((fix) => (
              <button key={fix} type="button" class="button small" onClick={() => applyFix(fix)}>
                <Sentence text={fix.label} />
              </button>
            ))}
        </li>
      ))}
    </ul>
  );
}
