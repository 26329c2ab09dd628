/**
 * The topics, as the common code knows them.
 *
 * A topic's views import the common code, so the common code cannot import them in turn. `main.tsx` installs the
 * descriptors before anything is drawn, and no module may read them while it loads.
 */

import type { Report } from "../../pkg/tollens.js";
import type { Example } from "../topics/example.ts";
import type { DisplayHints, Topic } from "../topics/topic.ts";

export let topics: readonly Topic[] = [];

export function installTopics(descriptors: readonly Topic[]): void {
  topics = descriptors;
}

export function allExamples(): Example[] {
  return topics.flatMap((topic) => topic.examples);
}

export function examplesOf(tool: string): Example[] {
  return allExamples().filter((example) => example.tool === tool);
}

export function displayHintsFor(report: Report): DisplayHints {
  const hints = topics.flatMap((topic) => Object.entries(topic.displayHints?.(report) ?? {}));
  return Object.fromEntries(hints.filter(([, value]) => value));
}
