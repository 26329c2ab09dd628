/**
 * Drafts: what the user typed, kept in the browser.
 *
 * Each draft has a storage key of its own. Editing something that is not a draft, such as a link or
 * an example, starts a new one; so does editing a draft that another tab has changed meanwhile.
 * So no draft is ever overwritten by anything but its own next version.
 */

import { signal } from "@preact/signals";
import { DEFAULT_TOOL, findTool, optionsFor, type Place } from "./place.ts";
import { storage } from "./storage.ts";

const PREFIX = "tollens.draft.";
const VERSION = 1;

export interface Draft extends Place {
  id: string;
  /** In milliseconds since 1970. */
  saved: number;
}

/** The draft that the editor holds, as this tab last saw it. */
export const currentDraft = signal<Draft | undefined>(undefined);

/** Whether the browser refused to store the last change. */
export const unsaved = signal(false);

/** Anything damaged, or from a newer version, is left in storage untouched. */
export function readDraft(id: string): Draft | undefined {
  try {
    const { version, tool, text, options, saved } = JSON.parse(storage.get(PREFIX + id) ?? "");
    if (version !== VERSION || typeof text !== "string") return undefined;
    const known = findTool(tool)?.name ?? DEFAULT_TOOL;
    return { id, tool: known, text, options: optionsFor(known, options ?? {}), saved: Number(saved) || 0 };
  } catch {
    return undefined;
  }
}

function draftIds(): string[] {
  return storage.keys().flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
}

/** Newest first. */
export function listDrafts(): Draft[] {
  const drafts = draftIds()
    .flatMap((id) => readDraft(id) ?? [])
    .filter((draft) => draft.text.trim() !== "");
  return drafts.sort((a, b) => b.saved - a.saved);
}

export function countUnreadableDrafts(): number {
  return draftIds().filter((id) => !readDraft(id)).length;
}

/** Later ones sort later. */
export function newId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

export function saveDraft({ tool, text, options }: Place): void {
  const last = currentDraft.peek();
  const stored = last && readDraft(last.id);
  const isOurs = last && (stored ? stored.text === last.text : storage.get(PREFIX + last.id) === null);
  const saved = Date.now();
  const id = isOurs ? last.id : newId();
  unsaved.value = !storage.set(PREFIX + id, JSON.stringify({ version: VERSION, tool, text, options, saved }));
  if (!unsaved.peek()) currentDraft.value = { id, tool, text, options, saved };
}

export function deleteDraft(id: string): void {
  storage.remove(PREFIX + id);
  if (currentDraft.peek()?.id === id) currentDraft.value = undefined;
}
