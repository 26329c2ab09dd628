/** The commands of an Alloy model: a list to pick from, and what one of them has found. */

import type { JSX } from "preact";
import type { Command, Report } from "../../../pkg/tollens.js";
import { applyFix } from "../../editor/view.ts";
import { currentReport, stage } from "../../engine/answer.ts";
import { say } from "../../locales/say.ts";
import { place, setOptions } from "../../state/navigation.ts";
import { lights } from "../../state/spotlight.ts";
import { Accuracy } from "../Accuracy.tsx";
import { Hottest } from "../Blame.tsx";
import { Logic, Sentence } from "../Logic.tsx";
import { Summary, toneOf } from "../Verdict.tsx";
import { Instance } from "./Instance.tsx";

/** While one command is run, the list keeps the answers that the others had for the same text. */
let remembered = { text: "", answers: new Map<number, Command>() };

function answersIn(report: Report): Map<number, Command> {
  const { text } = place.peek();
  if (report !== currentReport.value) return remembered.answers;
  if (text !== remembered.text) remembered = { text, answers: new Map() };
  for (const command of report.commands ?? []) remembered.answers.set(command.index, command);
  return remembered.answers;
}

function pick(index: number | undefined): void {
  setOptions({ command: index?.toString(), instance: undefined, evaluate: undefined });
}

function Picker({ report }: { report: Report }): JSX.Element {
  const { menu = [], commands = [], focus } = report;
  const answers = answersIn(report);
  const outcome = (answer: Command | undefined): string => {
    if (!answer) return "";
    if (answer.verdict !== "unknown") return say(`command.${answer.is_check ? "check" : "run"}.${answer.verdict}`);
    return say(stage.value === "running" && !answer.reason ? "command.running" : "command.unknown");
  };
  return (
    <section class="commands">
      <h2>{say("heading.commands")}</h2>
      <ul>
        {menu.map((heading, index) => {
          const answer = answers.get(index);
          return (
            <li key={index} {...lights(answer?.span)}>
              <button type="button" aria-pressed={index === focus} onClick={() => pick(index)}>
                <Logic text={heading} />
                <span class={`outcome ${answer ? toneOf(answer) : ""}`}>
                  {outcome(answer)}
                  {answer?.as_expected === false && ` · ${say("command.unexpected")}`}
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {commands.length === 1 && (
        <button type="button" class="button small" onClick={() => pick(undefined)}>
          {say("command.all")}
        </button>
      )}
    </section>
  );
}

export function Commands({ report }: { report: Report }): JSX.Element | null {
  const { menu = [], commands = [], focus } = report;
  const command = commands.find(({ index }) => index === focus);
  if (!command) return null;
  const { summary, remarks, core, minimal, larger, instance, hottest, smaller, accuracy, conflicts } = command;
  const own = menu.length > 1 ? { command: String(focus) } : {};
  const isAnswered = command.verdict !== "unknown";
  return (
    <>
      {menu.length > 1 && <Picker report={report} />}
      <div class="findings">
        {commands.length > 1 && isAnswered && <Summary text={summary} tone={`minor ${toneOf(command)}`} />}
        {remarks.length > 0 && (
          <p class={instance?.overflows ? "caution" : undefined}>
            <Sentence text={[...remarks, ...(core?.length ? [say("command.marked")] : [])].join(" ")} />
          </p>
        )}
        {smaller && (
          <p {...lights(...smaller.core)}>
            <Sentence text={smaller.description} />
          </p>
        )}
        {larger && command.case !== "facts-contradict" && (
          <button type="button" class="button small" onClick={() => applyFix(larger)}>
            <Sentence text={larger.label} />
          </button>
        )}
        {minimal === false && stage.value === "over" && (
          <button type="button" class="button small" onClick={() => setOptions({ ...own, core: "minimal" })}>
            {say("command.minimise")}
          </button>
        )}
      </div>
      {instance && <Instance instance={instance} ask={(options) => setOptions({ ...own, ...options })} />}
      {hottest && hottest.length > 0 && <Hottest parts={hottest} isEstimate />}
      {accuracy && accuracy.length > 1 && <Accuracy samples={accuracy} conflicts={conflicts} step={undefined} />}
    </>
  );
}
