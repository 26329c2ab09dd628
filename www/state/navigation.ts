/**
 * Where the user is, and every way of going elsewhere.
 *
 * The address always describes the current place. Typing, options and steps replace the entry in
 * the browser's history; tools, examples, drafts and files add one, so Back undoes them.
 */

import { batch, computed, effect, signal } from "@preact/signals";
import { examplesOf } from "../examples/examples.ts";
import { registry } from "../generated/registry.ts";
import { say } from "../locales/say.ts";
import { currentDraft, listDrafts, readDraft, saveDraft } from "./drafts.ts";
import { readLink, writeLink } from "./link.ts";
import { DEFAULT_TOOL, optionsFor, type Place, withUnixLineEnds } from "./place.ts";
import { tabStorage } from "./storage.ts";

/** Browsers refuse to rewrite the address much more often than this. */
const ADDRESS_INTERVAL_MS = 350;

const TAB_DRAFT = "tollens.tab-draft";

export const place = signal<Place>({ tool: DEFAULT_TOOL, text: "", options: {} });

/** The notation that formulas are shown in. Unless one is chosen, it follows how the text is read. */
export const displayedNotation = computed(() => {
  const { display, notation } = place.value.options;
  return [display, notation].find((name) => name !== undefined && name in registry.palettes) ?? "unicode";
});

/** A file too large for the editor. While there is one, the tools read it instead of the text. */
export const attachment = signal<{ name: string; bytes: Uint8Array } | undefined>(undefined);

/** A message about a link or a file, shown until it is dismissed or the user goes elsewhere. */
export const trouble = signal<string | undefined>(undefined);

let addressTimer: ReturnType<typeof setTimeout> | undefined;
let addressIsBehind = false;

export function startNavigation(): void {
  // After a reload the draft may be a few keystrokes ahead of the address. Its id is not kept in
  // `history.state`, which Chromium can lose if the reload comes right after the address changed.
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const draft = visit?.type === "reload" ? readDraft(tabStorage.get(TAB_DRAFT) ?? "") : undefined;
  followAddress();
  if (draft && draft.text !== place.peek().text) arrive(draft);
  effect(() => void tabStorage.set(TAB_DRAFT, currentDraft.value?.id ?? ""));
  addEventListener("popstate", followAddress);
}

export function edit(text: string): void {
  place.value = { ...place.peek(), text, step: undefined };
  saveDraft(place.peek());
  updateAddressSoon();
}

/** With no value, the option returns to its default. */
export function setOption(key: string, value: string | undefined): void {
  const { [key]: _, ...others } = place.peek().options;
  place.value = {
    ...place.peek(),
    options: value === undefined ? others : { ...others, [key]: value },
    step: undefined,
  };
  if (currentDraft.peek()) saveDraft(place.peek());
  updateAddressSoon();
}

export function goToStep(step: number | undefined): void {
  place.value = { ...place.peek(), step };
  updateAddressSoon();
}

export function withTool(tool: string): Place {
  const { text, options } = place.peek();
  return { tool, text, options: optionsFor(tool, options) };
}

export function switchTool(tool: string): void {
  if (tool === place.peek().tool) return;
  writeAddress("replaceState");
  place.value = withTool(tool);
  if (currentDraft.peek()) saveDraft(place.peek());
  writeAddress("pushState");
}

/** Shows another text. The draft stays as it is. */
export function open(destination: Place): void {
  writeAddress("replaceState");
  arrive(destination);
  writeAddress("pushState");
}

function arrive({ tool, text, options, step }: Place): void {
  const tidy = withUnixLineEnds(text);
  batch(() => {
    place.value = { tool, text: tidy, options, step };
    currentDraft.value = listDrafts().find((draft) => draft.text === tidy);
    attachment.value = undefined;
    trouble.value = undefined;
  });
}

function followAddress(): void {
  addressIsBehind = false;
  const link = readLink(location.hash);
  const tool = link.place?.tool ?? DEFAULT_TOOL;
  const shown = place.peek().text === "" ? undefined : place.peek();
  const fallback = (link.trouble && shown) || listDrafts()[0] || examplesOf(tool)[0] || place.peek();
  arrive(link.place ? { ...link.place, text: link.place.text ?? fallback.text } : fallback);
  trouble.value = link.trouble && say(link.trouble);
}

function writeAddress(method: "pushState" | "replaceState"): void {
  addressIsBehind = false;
  const here = place.peek();
  try {
    history[method](null, "", writeLink(here) ?? `#tool=${here.tool}`);
  } catch {
    // The browser is rationing addresses. The draft is safe, and the next change tries again.
  }
}

/** Writes at once if the last write was a while ago, and otherwise when that while is over. */
function updateAddressSoon(): void {
  addressIsBehind = true;
  if (addressTimer !== undefined) return;
  writeAddress("replaceState");
  addressTimer = setTimeout(() => {
    addressTimer = undefined;
    if (addressIsBehind) updateAddressSoon();
  }, ADDRESS_INTERVAL_MS);
}
