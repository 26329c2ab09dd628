/** The sheets that a teacher has made. As with drafts, each is overwritten only by its own next version. */

import { newId, unsaved } from "../state/drafts.ts";
import { readSheet, type Sheet, writeSheet } from "../state/sheet.ts";
import { storage } from "../state/storage.ts";

const PREFIX = "tollens.sheet.";

export interface Shelved {
  id: string;
  sheet: Sheet;
  /** What this tab last saw in storage. */
  stored: string | null;
}

/** Newest first. One that cannot be read is counted, and left in storage untouched. */
export function listSheets(): { sheets: Shelved[]; unreadable: number } {
  const keys = storage.keys().filter((key) => key.startsWith(PREFIX));
  const sheets = keys
    .sort()
    .reverse()
    .flatMap((key) => {
      try {
        const stored = storage.get(key);
        return { id: key.slice(PREFIX.length), sheet: readSheet(stored ?? ""), stored };
      } catch {
        return [];
      }
    });
  return { sheets, unreadable: keys.length - sheets.length };
}

export function blank(): Shelved {
  return { id: newId(), sheet: { title: "", tasks: [] }, stored: null };
}

/** A sheet with no tasks is not kept. */
export function shelve(last: Shelved, sheet: Sheet): Shelved {
  const id = storage.get(PREFIX + last.id) === last.stored ? last.id : newId();
  if (sheet.tasks.length === 0) storage.remove(PREFIX + id);
  else unsaved.value = !storage.set(PREFIX + id, writeSheet(sheet));
  return { id, sheet, stored: storage.get(PREFIX + id) };
}
