/** Keeps the answer in step with the place: asks again whenever the question changes. */

import { batch, computed, effect, signal } from "@preact/signals";
import type { Progress, Report } from "../../pkg/tollens.js";
import { spoken } from "../locales/say.ts";
import { attachment, place } from "../state/navigation.ts";
import { Engine, engineFileFor, type Mishap } from "./client.ts";
import type { Stage } from "./protocol.ts";

/** How long typing must pause before the text is answered. */
const TYPING_PAUSE_MS = 150;

/** "asked" lasts from a change of the question until the first news about it. */
export const stage = signal<Stage | Mishap | "asked">("asked");

/** The latest report. While the stage is "asked", it answers an earlier question. */
export const report = signal<Report | undefined>(undefined);

/** Counts the questions answered. The reports of one run share a number. */
export const runsReported = signal(0);

export const progress = signal<Progress | undefined>(undefined);

/** The report, if its spans refer to the text in the editor. */
export const currentReport = computed(() => (stage.value === "asked" || attachment.value ? undefined : report.value));

export const engine = new Engine({
  progress(news) {
    progress.value = news;
  },
  report(news, reached) {
    batch(() => {
      if (stage.peek() === "asked") runsReported.value += 1;
      report.value = news;
      stage.value = reached;
    });
  },
  mishap(mishap) {
    batch(() => {
      report.value = undefined;
      stage.value = mishap;
    });
  },
});

export function ask(): void {
  const { tool, text, options } = place.peek();
  // For the benchmark and the browser's profiler.
  performance.mark("tollens:asked");
  stage.value = "asked";
  progress.value = undefined;
  engine.start({ tool, text: attachment.peek()?.bytes ?? text, options: { ...options, lang: spoken.peek().language } });
}

export function keepAnswering(): void {
  // Each of these changes only when its value does, so moving between steps asks nothing.
  const text = computed(() => place.value.text);
  const task = computed(() => JSON.stringify([place.value.tool, place.value.options, spoken.value.language]));
  let last: { task: string; text: string; file: unknown } | undefined;
  effect(() => {
    const now = { task: task.value, text: text.value, file: attachment.value };
    const onlyTextChanged = now.task === last?.task && now.file === last.file;
    last = now;
    stage.value = "asked";
    engine.forget();
    if (!onlyTextChanged) engine.prepare(engineFileFor(place.peek()));
    const timer = setTimeout(ask, onlyTextChanged ? TYPING_PAUSE_MS : 0);
    return () => clearTimeout(timer);
  });
}
