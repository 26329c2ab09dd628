/** What a topic writes its examples with. Their titles and notes are its words `example.ID` and `example.ID.note`. */

import type { Verdict } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import type { Options, Place } from "../state/place.ts";

export interface Example extends Place {
  id: string;
  /** What a test expects. `unknown` is for a search that goes on until it is stopped. */
  verdict: Verdict;
}

export function example(id: string, tool: string, verdict: Verdict, lines: string[], options: Options = {}): Example {
  return { id, tool, verdict, text: lines.join("\n"), options };
}

/** An example whose text has words, and so is in the catalogue too, under `example.ID.text`. */
export function worded(id: string, tool: string, verdict: Verdict, options: Options = {}): Example {
  return {
    ...example(id, tool, verdict, [], options),
    get text() {
      return say(`example.${id}.text`);
    },
  };
}

/** From 1 to `count`. */
export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
