/** Parts of the text, each with its line, and perhaps its fate or its heat. */

import type { JSX } from "preact";
import type { Part } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { Logic, More } from "./Logic.tsx";

export function Parts({ parts, hidden = 0 }: { parts: Part[]; hidden?: number }): JSX.Element {
  return (
    <div class="parts">
      {parts.map(({ formula, label, fate, heat, source }) => (
        <p key={source.from} class={fate} {...lights(source)}>
          {heat !== undefined && <meter value={heat} aria-label={say("heat.label")} />}
          <span class="hint">
            {say("part.line", { line: String(source.line) })}
            {label && ` · ${label}`}
          </span>
          {fate === "removed" ? (
            <del>
              <Logic text={formula} />
            </del>
          ) : (
            <Logic text={formula} />
          )}
        </p>
      ))}
      <More count={hidden} />
    </div>
  );
}
