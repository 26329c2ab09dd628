/** A place in the playground: all that a link holds, and all that the answer depends on. */

import type { Setting, Tool } from "../../pkg/tollens.js";
import { registry } from "../generated/registry.ts";
import type { Sheet } from "./sheet.ts";

export type Options = Record<string, string>;

export interface Place {
  tool: string;
  text: string;
  /** Only those that differ from their defaults. */
  options: Options;
  /** How many steps are taken. Without it, the whole work is shown. */
  step?: number;
  within?: Within;
}

/** A task of a sheet. */
export interface Within {
  sheet: Sheet;
  /** As it stands in a link. */
  packed: string;
  index: number;
}

export const VIEWS = ["present", "embed"] as const;

export type View = (typeof VIEWS)[number];

export const DEFAULT_TOOL = "table";

/** A longer text is neither put in the editor from a file, nor in a link. */
export const MAX_EDITABLE_BYTES = 1 << 20;

export function findTool(name: string): Tool | undefined {
  return registry.tools.find((tool) => tool.name === name);
}

/** The name of the language that a tool reads. */
export function syntaxOf(tool: string): string {
  return findTool(tool)?.syntax ?? "logic";
}

export function accepts(setting: Setting, value: string): boolean {
  if (setting.kind === "choice") return setting.values.includes(value);
  if (setting.kind === "text") return true;
  if (setting.kind === "bound" && Number(value) > (setting.most ?? Infinity)) return false;
  return (setting.kind === "duration" ? /^\d{1,9}(\.\d+)?$/ : /^\d{1,15}$/).test(value);
}

/** The options that this tool can take. The language is none of them: it belongs to the reader. */
export function optionsFor(tool: string, options: Options): Options {
  const { options: toolSettings = [], has_practice } = findTool(tool) ?? {};
  const work: Setting[] = has_practice ? [{ kind: "text", key: "work" }] : [];
  const settings = [...toolSettings, ...work, ...registry.options.filter(({ key }) => key !== "lang")];
  const fits = ([key, value]: [string, string]): boolean =>
    settings.some((setting) => setting.key === key && accepts(setting, value));
  return Object.fromEntries(Object.entries(options).filter(fits));
}

/** The editor has only one kind of line end, and the engine's offsets must agree with it. */
export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
