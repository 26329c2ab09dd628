/** A student's work on each task, kept in the browser under the task's tool and text. */

import { signal } from "@preact/signals";
import { unsaved } from "./drafts.ts";
import { checksum } from "./packing.ts";
import { findTool, type Place } from "./place.ts";
import { storage } from "./storage.ts";

const VERSION = 1;

type Task = Pick<Place, "tool" | "text">;

export interface Progress {
  work: string;
  finished: boolean;
}

/** Counts the saves, so that whatever reads progress is drawn again after one. */
const revision = signal(0);

function keyOf({ tool, text }: Task): string {
  return `tollens.work.${VERSION}.${tool}.${checksum(new TextEncoder().encode(text))}`;
}

export function progressOn(task: Task): Progress {
  void revision.value;
  try {
    const { text, work, finished } = JSON.parse(storage.get(keyOf(task)) ?? "");
    if (text === task.text && typeof work === "string") return { work, finished: finished === true };
  } catch {
    // There is none, or none that can be read.
  }
  return { work: "", finished: false };
}

export function saveProgress(task: Task, progress: Progress): void {
  unsaved.value = !storage.set(keyOf(task), JSON.stringify({ text: task.text, ...progress }));
  revision.value = revision.peek() + 1;
}

/** The place with the student's own work on it so far, if its tool lets them take the steps. */
export function resumed(place: Place): Place {
  const { work: _, ...options } = place.options;
  const savedWork = findTool(place.tool)?.has_practice && { work: progressOn(place).work };
  return { ...place, step: undefined, options: { ...options, ...savedWork } };
}
