/** A module's commands to pick from, and the states that a search has left open. */

import type { JSX } from "preact";
import type { Frontier as FrontierData, Query } from "../../../../pkg/tollens.js";
import { stage } from "../../../engine/answer.ts";
import { say } from "../../../locales/say.ts";
import { setOptions } from "../../../state/navigation.ts";
import { CommandPicker } from "../../../views/CommandPicker.tsx";
import { Logic, More } from "../../../views/Logic.tsx";

const MAX_SHORT = 24;

const TONES: Record<string, string> = { sat: "valid", unsat: "invalid" };

function Outcome({ query: { verdict, result } }: { query: Query }): JSX.Element {
  if (result !== undefined)
    return <Logic text={result.length > MAX_SHORT ? `${result.slice(0, MAX_SHORT)}…` : result} />;
  const isPending = verdict === "unknown" && stage.value === "running";
  return <>{say(isPending ? "command.running" : verdict === "unknown" ? "command.unknown" : `query.${verdict}`)}</>;
}

export function Queries({ queries, focus }: { queries: Query[]; focus: number | undefined }): JSX.Element | null {
  if (queries.length < 2) return null;
  // The last command needs no option, so one that is added after it is the next to be shown.
  const pick = (index: number): void => setOptions({ command: index + 1 < queries.length ? String(index) : undefined });
  const commands = queries.map((query) => ({
    text: query.text,
    span: query.span,
    outcome: <Outcome query={query} />,
    tone: TONES[query.verdict],
  }));
  return <CommandPicker commands={commands} focus={focus} pick={pick} />;
}

export function Frontier({ frontier: { states, hidden } }: { frontier: FrontierData }): JSX.Element | null {
  if (stage.value === "running") return null;
  return (
    <section class="frontier">
      <h2>{say("heading.frontier")}</h2>
      <ul>
        {states.map((state, index) => (
          <li key={index}>
            <Logic text={state} />
          </li>
        ))}
      </ul>
      <More count={hidden} />
    </section>
  );
}
