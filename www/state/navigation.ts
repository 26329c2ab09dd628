/**
 * Where the user is, and every way of going elsewhere.
 *
 * The address always describes the current place. Typing, options and steps replace the entry in
 * the browser's history; tools, examples, drafts and files add one, so Back undoes them.
 */

import { batch, computed, effect, signal } from "@preact/signals";
import { registry } from "../generated/registry.ts";
import { type Language, say } from "../locales/say.ts";
import { currentDraft, listDrafts, readDraft, saveDraft } from "./drafts.ts";
import { adoptLanguage, namedLanguage, rememberLanguage } from "./language.ts";
import { readLink, writeLink } from "./link.ts";
import {
  DEFAULT_TOOL,
  type Options,
  optionsFor,
  type Place,
  syntaxOf,
  type View,
  type Within,
  withUnixLineEnds,
} from "./place.ts";
import { resumed } from "./progress.ts";
import { tabStorage } from "./storage.ts";
import { allExamples, examplesOf } from "./topics.ts";

/** Browsers refuse to rewrite the address much more often than this. */
const ADDRESS_INTERVAL_MS = 350;

const TAB_DRAFT = "tollens.tab-draft";

export const place = signal<Place>({ tool: DEFAULT_TOOL, text: "", options: {} });

/** The notation that formulas are shown in. Unless one is chosen, it follows how the text is read. */
export const displayedNotation = computed(() => {
  const { display, notation } = place.value.options;
  return [display, notation].find((name) => name !== undefined && name in registry.palettes) ?? "unicode";
});

export const syntax = computed(() => syntaxOf(place.value.tool));

export const isPractising = computed(() => place.value.options.work !== undefined);

/** Whether the page is presented or embedded. With no view, the whole page is shown. */
export const view = signal<View | undefined>(undefined);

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
  if (draft && draft.text !== place.peek().text) arrive({ ...draft, within: place.peek().within });
  effect(() => void tabStorage.set(TAB_DRAFT, currentDraft.value?.id ?? ""));
  addEventListener("popstate", followAddress);
}

export function edit(text: string): void {
  const edited = { ...place.peek(), text, step: undefined };
  place.value = isPractising.peek() ? resumed(edited) : edited;
  saveDraft(place.peek());
  updateAddressSoon();
}

/** With no value, the option returns to its default. */
export function setOption(key: string, value: string | undefined): void {
  setOptions({ [key]: value });
}

export function setOptions(changes: Partial<Options>): void {
  const pairs = Object.entries({ ...place.peek().options, ...changes });
  const options = Object.fromEntries(pairs.filter((pair): pair is [string, string] => pair[1] !== undefined));
  place.value = { ...place.peek(), options, step: undefined };
  if (currentDraft.peek()) saveDraft(place.peek());
  updateAddressSoon();
}

export function setWork(work: string): void {
  setOption("work", work);
  writeAddress("replaceState");
}

/** Changes between the tool's solution and the student's own turn. */
export function practise(wanted: boolean): void {
  if (wanted === isPractising.peek()) return;
  const { work: _, ...options } = place.peek().options;
  open(wanted ? resumed(place.peek()) : { ...place.peek(), options });
}

export function openTask(within: Within): void {
  open(taskOf(within));
}

function taskOf(within: Within): Place {
  const { tool = DEFAULT_TOOL, text = "", options = {} } = within.sheet.tasks[within.index] ?? {};
  return resumed({ tool, text, options, within });
}

export function setView(wanted: View | undefined): void {
  view.value = wanted;
  writeAddress("replaceState");
}

export function setLanguage(language: Language): void {
  rememberLanguage(language);
  void adoptLanguage(language);
  writeAddress("replaceState");
}

/** The whole address of the current place, for somebody else. */
export function linkHere(shownAs?: View): string | undefined {
  const fragment = attachment.value ? undefined : writeLink(place.value, { lang: namedLanguage.value, view: shownAs });
  return fragment && new URL(fragment, location.href).href;
}

export function goToStep(step: number | undefined): void {
  place.value = { ...place.peek(), step };
  updateAddressSoon();
}

/** The text stays, unless it is just an example in a language that the other tool does not read. */
export function withTool(tool: string): Place {
  const { text, options, within } = place.peek();
  const isForeign = syntaxOf(tool) !== syntax.peek() && allExamples().some((example) => example.text === text);
  const replacement = isForeign ? examplesOf(tool)[0] : undefined;
  const moved = {
    tool,
    text: replacement?.text ?? text,
    options: replacement?.options ?? optionsFor(tool, options),
    within,
  };
  return isPractising.peek() ? resumed(moved) : moved;
}

export function switchTool(tool: string): void {
  if (tool === place.peek().tool) return;
  writeAddress("replaceState");
  place.value = withTool(tool);
  if (currentDraft.peek()?.text === place.peek().text) saveDraft(place.peek());
  else currentDraft.value = undefined;
  writeAddress("pushState");
}

/** Shows another text. The draft stays as it is. */
export function open(destination: Place): void {
  writeAddress("replaceState");
  arrive(destination);
  writeAddress("pushState");
}

function arrive({ tool, text, options, step, within }: Place): void {
  const tidy = withUnixLineEnds(text);
  batch(() => {
    place.value = { tool, text: tidy, options, step, within };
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
  const { within, text, step } = link.place ?? {};
  view.value = link.view;
  void adoptLanguage(link.lang ?? namedLanguage.peek());
  if (within && text === undefined) arrive(taskOf(within));
  else if (link.place)
    arrive({ ...link.place, text: text ?? fallback.text, step: step ?? (link.view === "present" ? 0 : undefined) });
  else arrive(fallback);
  trouble.value = link.trouble && say(link.trouble);
}

function writeAddress(method: "pushState" | "replaceState"): void {
  addressIsBehind = false;
  const here = place.peek();
  try {
    history[method](
      null,
      "",
      writeLink(here, { lang: namedLanguage.peek(), view: view.peek() }) ?? `#tool=${here.tool}`,
    );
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
