/** The colour of a command's answer. */

import type { Command } from "../../../pkg/tollens.js";

/** Whether an answer is good news: an instance for a run, and none for a check. */
export function toneOf({ verdict, is_check }: Command): string {
  if (verdict === "unknown") return verdict;
  return (verdict === "sat") === is_check ? "invalid" : "valid";
}
