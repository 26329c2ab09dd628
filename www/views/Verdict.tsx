/** The head of the answer, in each of its states. */

import type { JSX } from "preact";
import type { Report } from "../../pkg/tollens.js";
import { Warnings, warningsOf } from "../editor/Diagnostics.tsx";
import { ask, engine, progress, stage } from "../engine/answer.ts";
import type { Mishap as MishapKind } from "../engine/client.ts";
import { say } from "../locales/say.ts";
import { switchTool } from "../state/navigation.ts";
import { syntaxOf } from "../state/place.ts";
import { displayHintsFor } from "../state/topics.ts";
import { Exports } from "./Exports.tsx";
import { Sentence } from "./Logic.tsx";
import { Slot } from "./Slot.tsx";

/** A sentence such as "Valid: …", with the verdict before its colon in bold. */
export function Summary({ text, tone }: { text: string; tone: string }): JSX.Element {
  const cut = text.indexOf(":") + 1;
  return (
    <p class={`summary ${tone}`}>
      <strong>{text.slice(0, cut)}</strong>
      <Sentence text={text.slice(cut)} />
    </p>
  );
}

/** The checker sees only the reading. If that is in doubt, the mark must not vouch for the answer. */
function CheckedMark({ report }: { report: Report }): JSX.Element {
  const isInDoubt = report.checked && warningsOf(report).length > 0;
  const label = isInDoubt ? "answer.checked.as-read" : report.checked ? "answer.checked" : "answer.unchecked";
  return (
    <details class={report.checked && !isInDoubt ? "check passed" : "check"}>
      <summary>{say(label)}</summary>
      {report.check} {isInDoubt && say("check.as-read")}
    </details>
  );
}

export function Verdict({ report }: { report: Report }): JSX.Element {
  const { tone, explainsCore } = displayHintsFor(report);
  const remarks = report.core?.length && !explainsCore ? [...report.remarks, say("answer.core")] : report.remarks;
  return (
    <>
      <Summary
        text={report.summary ?? ""}
        tone={report.practice?.attempts.at(-1)?.judgement ?? tone ?? report.verdict}
      />
      <Warnings report={report} />
      <div class="remarks">
        {remarks.length > 0 && (
          <p>
            <Sentence text={remarks.join(" ")} />
          </p>
        )}
        {report.check && !report.practice && <CheckedMark report={report} />}
        {stage.value === "stopped" && (
          <button type="button" class="button" onClick={() => engine.resume()}>
            {say("run.continue")}
          </button>
        )}
        <Slot name="verdictActions" props={{ report }} />
        {report.try_instead?.map((tool) => (
          <button key={tool} type="button" class="button" onClick={() => switchTool(tool)}>
            {say("fix.tool", { title: say(`tool.${tool}.title`) })}
          </button>
        ))}
        {report.exports && <Exports formats={report.exports} />}
      </div>
    </>
  );
}

export function Running(): JSX.Element {
  const { fraction, message = say("run.starting") } = progress.value ?? {};
  return (
    <div class="running" aria-live="off">
      <p class="summary">{say("run.working")}</p>
      <button type="button" class="button" onClick={() => engine.stop()}>
        {say("run.stop")}
      </button>
      {fraction ? <progress value={fraction} aria-label={message} /> : <progress key="endless" aria-label={message} />}
      <p class="hint">{message}</p>
    </div>
  );
}

export function Unreadable({ report }: { report: Report }): JSX.Element {
  const first = report.diagnostics[0];
  const where = first?.to ? say("answer.error-at", { line: first.line, column: first.column }) : say("answer.error");
  return (
    <>
      <Summary text={where} tone="error" />
      <p class="remarks explanation">
        <span>
          <Sentence text={first?.message ?? ""} />
        </span>
      </p>
    </>
  );
}

export function Mishap({ kind }: { kind: MishapKind }): JSX.Element {
  return (
    <>
      <Summary text={say(`mishap.${kind}`)} tone={kind === "abandoned" ? "unknown" : "error"} />
      <div class="remarks">
        <button type="button" class="button" onClick={ask}>
          {say("run.again")}
        </button>
      </div>
    </>
  );
}

export function Welcome({ tool }: { tool: string }): JSX.Element {
  const syntax = syntaxOf(tool);
  if (syntax !== "logic") {
    return (
      <div class="welcome">
        <p class="summary">{say(`welcome.${syntax}.title`)}</p>
        <pre>
          <code>{say(`welcome.${syntax}.sample`)}</code>
        </pre>
      </div>
    );
  }
  return (
    <div class="welcome">
      <p class="summary">{say("welcome.title")}</p>
      <p>{say("welcome.text")}</p>
      <dl>
        {["plain", "symbols", "latex", "argument"].map((kind) => (
          <div key={kind}>
            <dt>{say(`welcome.${kind}`)}</dt>
            <dd>
              <code>{say(`welcome.${kind}.sample`)}</code>
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
