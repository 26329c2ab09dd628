/** What `equations` and `sets` add to an answer: the commands to pick from, the solutions, and the open states. */

import type { JSX } from "preact";
import type { Query, Report } from "../../../pkg/tollens.js";
import { stage } from "../../engine/answer.ts";
import { say } from "../../locales/say.ts";
import { setOptions } from "../../state/navigation.ts";
import { lights } from "../../state/spotlight.ts";
import { Logic, More } from "../Logic.tsx";
import { OneByOne, SolutionTable } from "./Solutions.tsx";

const MAX_SHORT = 24;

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
  return (
    <section class="commands">
      <h2>{say("heading.commands")}</h2>
      <ul>
        {queries.map((query, index) => (
          <li key={index} {...lights(query.span)}>
            <button type="button" aria-pressed={index === focus} onClick={() => pick(index)}>
              <Logic text={query.text} />
              <span class={`outcome ${{ sat: "valid", unsat: "invalid" }[query.verdict as string] ?? ""}`}>
                <Outcome query={query} />
              </span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Findings({ report }: { report: Report }): JSX.Element {
  const { solutions = [], solutions_complete, frontier } = report;
  const findMore = solutions_complete ? undefined : () => setOptions({ solutions: String(2 * solutions.length + 2) });
  const Listing = report.tool === "sets" ? OneByOne : SolutionTable;
  return (
    <>
      {solutions.length > 0 && <Listing solutions={solutions} findMore={findMore} />}
      {frontier && stage.value !== "running" && (
        <section class="frontier">
          <h2>{say("heading.frontier")}</h2>
          <ul>
            {frontier.states.map((state, index) => (
              <li key={index}>
                <Logic text={state} />
              </li>
            ))}
          </ul>
          <More count={frontier.hidden} />
        </section>
      )}
    </>
  );
}
