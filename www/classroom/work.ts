/** Changing the student's work: a list of entries, each a step or a request for a hint. */

import { effect } from "@preact/signals";
import { currentReport } from "../engine/answer.ts";
import { place, setWork } from "../state/navigation.ts";
import { progressOn, saveProgress } from "../state/progress.ts";

export const HINT = "?";

export function entries(): string[] {
  return (place.value.options.work ?? "").split(/[;\r\n]/).flatMap((entry) => entry.trim() || []);
}

function change(list: string[]): void {
  saveProgress(place.peek(), { work: list.join(";"), finished: false });
  setWork(list.join(";"));
}

/** An entry that was only a slip of the keyboard gives way to the next. */
export function enter(entry: string): void {
  const list = entries();
  const last = currentReport.peek()?.practice?.attempts.at(-1);
  if (["unreadable", "unchanged"].includes(last?.judgement ?? "") && last?.entry === list.at(-1) && entry !== HINT)
    list.pop();
  change([...list, entry.replaceAll(";", ",").trim()]);
}

/** Takes back the last step, and any hints after it. */
export function undo(): void {
  change(
    entries().slice(
      0,
      Math.max(
        0,
        entries().findLastIndex((entry) => entry !== HINT),
      ),
    ),
  );
}

export function startAgain(): void {
  change([]);
}

// Work that came in somebody's link is not taken for one's own.
effect(() => {
  if (!currentReport.value?.practice?.finished) return;
  const here = place.peek();
  const saved = progressOn(here);
  if (saved.work === here.options.work && !saved.finished) saveProgress(here, { ...saved, finished: true });
});
