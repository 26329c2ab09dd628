/** The answer: one sentence, then the pictures, then the steps with their player. */

import { computed, useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { Modes } from "../classroom/Modes.tsx";
import { Warnings } from "../editor/Diagnostics.tsx";
import { report, stage } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { useModule } from "../shell/useModule.ts";
import { attachment, isPractising, place, view } from "../state/navigation.ts";
import { displayHintsFor } from "../state/topics.ts";
import { Mishap, Running, Unreadable, Verdict, Welcome } from "./Verdict.tsx";
import { Work } from "./Work.tsx";
import { withoutAnswer } from "./withoutAnswer.ts";

/** The verdicts of runs that ended without a report. */
const LOST: Record<string, string> = { abandoned: "unknown", crashed: "error", unavailable: "error" };

/** A solution must not linger while the student's turn is on its way, nor the other way round. */
const fitting = computed(() => {
  const isStale = stage.value === "asked" && Boolean(report.value?.practice) !== isPractising.value;
  return isStale ? undefined : report.value;
});

/** In a presentation, the answer comes with the last step. */
const isWithheld = computed(
  () =>
    view.value === "present" &&
    stage.value !== "running" &&
    (place.value.step ?? Infinity) < (fitting.value?.steps.length ?? 0),
);

export function Answer(): JSX.Element {
  const isBlank = useComputed(() => !/\S/.test(place.value.text) && !attachment.value).value;
  const now = stage.value;
  const latest = fitting.value;
  const tool = useComputed(() => place.value.tool).value;
  const turn = useModule(() => import("../classroom/Turn.tsx"), isPractising.value);
  const verdict = LOST[now] ?? (now === "over" || now === "stopped" ? latest?.verdict : undefined);
  return (
    <article
      class="answer"
      aria-label={say("answer.label")}
      aria-busy={!verdict}
      data-verdict={verdict}
      data-stage={now}
    >
      <Modes tool={tool} />
      <div class="headline" role="status">
        {isBlank ? <Welcome tool={tool} /> : !isWithheld.value && <Headline />}
        {!isBlank && isWithheld.value && latest && <Warnings report={latest} />}
      </div>
      {!isBlank && latest?.practice && turn && <turn.Turn report={withoutAnswer(latest)} practice={latest.practice} />}
      {!isBlank &&
        latest &&
        (latest.verdict !== "error" || displayHintsFor(latest).outlastsErrors) &&
        !isPractising.value && <Work report={isWithheld.value ? withoutAnswer(latest) : latest} />}
    </article>
  );
}

function Headline(): JSX.Element {
  const now = stage.value;
  const latest = fitting.value;
  if (now === "crashed" || now === "abandoned" || now === "unavailable") return <Mishap kind={now} />;
  if (now === "running" || !latest || (now === "asked" && latest.cause === "stopped")) {
    return (
      <>
        <Running />
        {latest && now === "running" && <Warnings report={latest} />}
      </>
    );
  }
  return latest.verdict === "error" ? <Unreadable report={latest} /> : <Verdict report={latest} />;
}
