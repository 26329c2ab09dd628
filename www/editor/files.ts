/** Opening files, from the picker or by dropping them anywhere on the page. */

import { engine } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { attachment, open, openTask, place, practise, trouble } from "../state/navigation.ts";
import { pack, TooLong } from "../state/packing.ts";
import { MAX_EDITABLE_BYTES, type Options } from "../state/place.ts";
import { looksLikeSheet, Newer, readSheet, writeSheet } from "../state/sheet.ts";

const MAX_TEXT_MB = 64;

export async function openFile(file: File): Promise<void> {
  // UTF-16 can be twice the size of its text. The engine applies the exact limit.
  if (file.size > 2 * MAX_TEXT_MB * 2 ** 20) {
    trouble.value = say("request.too-long", { most: MAX_TEXT_MB });
    return;
  }
  const bytes = await file.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => undefined,
  );
  if (bytes && bytes.length > MAX_EDITABLE_BYTES) {
    if (looksLikeSheet(new TextDecoder().decode(bytes.subarray(0, 200)))) {
      trouble.value = say("sheet.too-long");
      return;
    }
    practise(false);
    trouble.value = undefined;
    attachment.value = { name: file.name, bytes };
    return;
  }
  const decoded = bytes && (await engine.decode(bytes));
  if (decoded && looksLikeSheet(decoded.text)) return openSheet(decoded.text);
  if (decoded) open({ tool: place.peek().tool, text: decoded.text, options: withoutWork() });
  if (!decoded) trouble.value = say("file.unreadable", { name: file.name });
  else if (decoded.guessed) trouble.value = say("file.windows-1252");
}

function withoutWork(): Options {
  const { work: _, ...options } = place.peek().options;
  return options;
}

function openSheet(json: string): void {
  try {
    const sheet = readSheet(json);
    openTask({ sheet, packed: pack(writeSheet(sheet)), index: 0 });
  } catch (error) {
    trouble.value = say(
      error instanceof Newer ? "sheet.newer" : error instanceof TooLong ? "sheet.too-long" : "sheet.damaged",
    );
  }
}

/** Calls `hovering` as a file is dragged in or out, and returns a function that stops listening. */
export function acceptDrops(hovering: (is: boolean) => void): () => void {
  const listening = new AbortController();
  const listen = (type: "dragover" | "dragleave" | "drop", action: (files: FileList) => void): void => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      action(event.dataTransfer.files);
    };
    addEventListener(type, handle, { signal: listening.signal });
  };
  listen("dragover", () => hovering(true));
  listen("dragleave", () => hovering(false));
  listen("drop", ([file]) => {
    hovering(false);
    if (file) void openFile(file);
  });
  return () => listening.abort();
}
