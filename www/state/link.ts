/**
 * Links. Everything is in the fragment: `#tool=cnf&text=…`, any options, and perhaps `step=N`.
 *
 * A long text goes packed under `z1` instead, and a sheet under `s1`. The digit is the version; a new
 * packing takes a new key, and these stay readable.
 */

import { LANGUAGES, type Language } from "../locales/say.ts";
import { pack, TooLong, unpack } from "./packing.ts";
import {
  DEFAULT_TOOL,
  findTool,
  MAX_EDITABLE_BYTES,
  type Options,
  optionsFor,
  type Place,
  VIEWS,
  type View,
} from "./place.ts";
import { Newer, readSheet } from "./sheet.ts";

/** Up to this length the text stays legible in the link. */
const MAX_PLAIN = 600;

/** What a link says besides the place. */
export interface Manner {
  lang?: Language;
  view?: View;
}

export interface Reading extends Manner {
  /** Without a text, the link only names a tool or a sheet. */
  place?: Omit<Place, "text"> & { text?: string };
  /** The key of a message about what could not be read. */
  trouble?: "link.damaged" | "link.too-long" | "link.newer" | "link.unknown-tool" | "link.ignored";
}

/** Gives undefined if the text is too long for a link. */
export function writeLink({ tool, text, options, step, within }: Place, manner: Manner = {}): string | undefined {
  if (new TextEncoder().encode(text).length > MAX_EDITABLE_BYTES) return undefined;
  const plain = `text=${encode(text)}`;
  const packed = plain.length > MAX_PLAIN ? `z1=${pack(text)}` : plain;
  const rest = Object.entries({ ...options, step, ...manner, task: within && within.index + 1 });
  const pairs = rest.flatMap(([key, value]) => (value === undefined ? [] : `${encode(key)}=${encode(String(value))}`));
  const sheet = within ? [`s1=${within.packed}`] : [];
  return `#${[`tool=${encode(tool)}`, packed.length < plain.length ? packed : plain, ...pairs, ...sheet].join("&")}`;
}

export function readLink(fragment: string): Reading {
  try {
    const pairs = fragment.replace(/^#/, "").split("&").filter(Boolean).map(splitPair);
    if (pairs.some(([key]) => /^[zs]\d+$/.test(key) && key.slice(1) !== "1")) throw new Newer();
    const { lang, view, ...rest }: Partial<Options> = Object.fromEntries(pairs);
    const language = LANGUAGES.find((name) => name === lang);
    const known = VIEWS.find((name) => name === view);
    const reading = Object.keys(rest).length > 0 ? readPlace(rest) : {};
    const trouble = reading.trouble ?? (language !== lang || known !== view ? "link.ignored" : undefined);
    return {
      ...reading,
      ...(language && { lang: language }),
      ...(known && { view: known }),
      ...(trouble && { trouble }),
    };
  } catch (error) {
    return {
      trouble: error instanceof TooLong ? "link.too-long" : error instanceof Newer ? "link.newer" : "link.damaged",
    };
  }
}

function readPlace({ tool: named, text: plain, z1, s1, task, step, ...given }: Partial<Options>): Reading {
  const text = z1 === undefined ? plain : unpack(z1);
  if (named === undefined && text === undefined && s1 === undefined) return { trouble: "link.damaged" };
  if (text && new TextEncoder().encode(text).length > MAX_EDITABLE_BYTES) throw new TooLong();
  const sheet = s1 === undefined ? undefined : readSheet(unpack(s1));
  const within = sheet && s1 && { sheet, packed: s1, index: sheet.tasks[Number(task) - 1] ? Number(task) - 1 : 0 };

  const tool = findTool(named ?? DEFAULT_TOOL)?.name;
  const options = optionsFor(tool ?? DEFAULT_TOOL, given as Options);
  const hasStep = /^\d+$/.test(step ?? "");
  const place = {
    tool: tool ?? DEFAULT_TOOL,
    text,
    options,
    step: hasStep ? Number(step) : undefined,
    ...(within && { within }),
  };
  if (!tool) return { place, trouble: "link.unknown-tool" };
  const understood = Object.keys(options).length === Object.keys(given).length && (hasStep || step === undefined);
  return understood ? { place } : { place, trouble: "link.ignored" };
}

/** Also escapes what mail and chat programs take for the end of a link. */
function encode(text: string): string {
  const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*.~]/g, percent);
}

/** Not URLSearchParams, which would take the `+` of digital notation for a space. */
function splitPair(pair: string): [string, string] {
  const at = pair.includes("=") ? pair.indexOf("=") : pair.length;
  return [decodeURIComponent(pair.slice(0, at)), decodeURIComponent(pair.slice(at + 1))];
}
