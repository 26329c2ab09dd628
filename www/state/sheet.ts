/** Exercise sheets. The same JSON is the file, the packed part of a link, and what the browser keeps. */

import { TooLong } from "./packing.ts";
import { findTool, MAX_EDITABLE_BYTES, type Options, optionsFor, withUnixLineEnds } from "./place.ts";

const FORMAT = "tollens-sheet";
const VERSION = 1;

export const MAX_TASKS = 200;

export interface Task {
  title: string;
  prompt: string;
  tool: string;
  text: string;
  options: Options;
}

export interface Sheet {
  title: string;
  tasks: Task[];
}

/** The sheet or the link was made by a later version. */
export class Newer extends Error {}

export function writeSheet({ title, tasks }: Sheet, indent?: number): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, title, tasks }, null, indent);
}

export function looksLikeSheet(text: string): boolean {
  return /^\s*\{/.test(text) && text.includes(`"${FORMAT}"`);
}

/** Throws unless all of it can be read. */
export function readSheet(json: string): Sheet {
  const { format, version, title, tasks } = JSON.parse(json);
  if (format === FORMAT && version > VERSION) throw new Newer();
  if (format !== FORMAT || version !== VERSION || !Array.isArray(tasks) || tasks.length === 0) throw new TypeError();
  if (tasks.length > MAX_TASKS || new TextEncoder().encode(json).length > MAX_EDITABLE_BYTES) throw new TooLong();
  return { title: string(title), tasks: tasks.map(readTask) };
}

function string(value: unknown = ""): string {
  if (typeof value !== "string") throw new TypeError();
  return value;
}

function readTask({ title, prompt, tool, text, options }: Record<string, unknown>): Task {
  const name = string(tool ?? null);
  if (!findTool(name)) throw new Newer();
  const given = Object.fromEntries(Object.entries(options ?? {}).map(([key, value]) => [key, string(value)]));
  return {
    title: string(title),
    prompt: string(prompt),
    tool: name,
    text: withUnixLineEnds(string(text)),
    options: optionsFor(name, given),
  };
}
