/** The commands of a text, each with its outcome. The rest of the answer is about the one that is picked. */

import type { ComponentChildren, JSX } from "preact";
import type { Span } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { Logic } from "./Logic.tsx";

export interface ListedCommand {
  text: string;
  span?: Span;
  outcome?: ComponentChildren;
  /** The verdict whose colour the outcome takes. */
  tone?: string;
}

interface Props {
  commands: ListedCommand[];
  /** The index of the picked command. */
  focus: number | undefined;
  pick(index: number): void;
  /** Shown under the list. */
  children?: ComponentChildren;
}

export function CommandPicker({ commands, focus, pick, children }: Props): JSX.Element {
  return (
    <section class="commands">
      <h2>{say("heading.commands")}</h2>
      <ul>
        {commands.map(({ text, span, outcome, tone = "" }, index) => (
          <li key={index} {...lights(span)}>
            <button type="button" aria-pressed={index === focus} onClick={() => pick(index)}>
              <Logic text={text} />
              <span class={`outcome ${tone}`}>{outcome}</span>
            </button>
          </li>
        ))}
      </ul>
      {children}
    </section>
  );
}
