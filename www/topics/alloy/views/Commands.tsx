/** The commands of an Alloy model: a list to pick from, and what one of them has found. */

import type { JSX } from "preact";
import type { Command, Report } from "../../../../pkg/tollens.js";
import { applyFix } from "../../../editor/view.ts";
import { currentReport, stage } from "../../../engine/answer.ts";
import { say } from "../../../locales/say.ts";
import { place, setOptions } from "../../../state/navigation.ts";
import { lights } from "../../../state/spotlight.ts";
import { CommandPicker, type ListedCommand } from "../../../views/CommandPicker.tsx";
import { Sentence } from "../../../views/Logic.tsx";
import { Summary } from "../../../views/Verdict.tsx";
import { Accuracy } from "../../sat/views/Accuracy.tsx";
import { Hottest } from "../../sat/views/Blame.tsx";
import { toneOf } from "../tone.ts";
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

function outcomeOf(answer: Command): string {
  if (answer.verdict !== "unknown") return say(`command.${answer.is_check ? "check" : "run"}.${answer.verdict}`);
  return say(stage.value === "running" && !answer.reason ? "command.running" : "command.unknown");
}

function listed(text: string, answer: Command | undefined): ListedCommand {
  if (!answer) return { text };
  const surprise = answer.as_expected === false ? ` · ${say("command.unexpected")}` : "";
  return { text, span: answer.span, outcome: outcomeOf(answer) + surprise, tone: toneOf(answer) };
}

function Picker({ report }: { report: Report }): JSX.Element {
  const { menu = [], commands = [], focus } = report;
  const answers = answersIn(report);
  return (
    <CommandPicker commands={menu.map((text, index) => listed(text, answers.get(index)))} focus={focus} pick={pick}>
      {commands.length === 1 && (
        <button type="button" class="button small" onClick={() => pick(undefined)}>
          {say("command.all")}
        </button>
      )}
    </CommandPicker>
  );
}

export function Commands({ report }: { report: Report }): JSX.Element | null {
  const { menu = [], commands = [], focus } = report;
  const command = commands.find(({ index }) => index === focus);
  if (!command) return null;
  const { summary, remarks, core, minimal, larger, instance, hottest, smaller, accuracy, conflicts } = command;
  const sameCommand = menu.length > 1 ? { command: String(focus) } : {};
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
          <button type="button" class="button small" onClick={() => setOptions({ ...sameCommand, core: "minimal" })}>
            {say("command.minimise")}
          </button>
        )}
      </div>
      {instance && <Instance instance={instance} ask={(options) => setOptions({ ...sameCommand, ...options })} />}
      {hottest && hottest.length > 0 && <Hottest parts={hottest} isEstimate />}
      {accuracy && accuracy.length > 1 && <Accuracy samples={accuracy} conflicts={conflicts} step={undefined} />}
    </>
  );
}
