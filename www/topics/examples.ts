/** All the examples, for tests, benchmarks and fuzzers. Node cannot load a descriptor, which has views and styles. */

import type { Example } from "./example.ts";
import { TOPIC_NAMES } from "./index.ts";

const modules: { examples: Example[] }[] = await Promise.all(
  TOPIC_NAMES.map((name) => import(`./${name}/examples.ts`)),
);

export const examples = modules.flatMap((module) => module.examples);

export function examplesOf(tool: string): Example[] {
  return examples.filter((example) => example.tool === tool);
}
