/** The descriptor of each listed topic. Only `main.tsx` imports this, since the descriptors import the common code. */

import { TOPIC_NAMES } from "./index.ts";
import type { Topic } from "./topic.ts";

const byPath = import.meta.glob<Topic>("./*/topic.tsx", { eager: true, import: "topic" });

export const descriptors = TOPIC_NAMES.map((name) => {
  const descriptor = byPath[`./${name}/topic.tsx`];
  if (!descriptor) throw new Error(`The topic "${name}" is listed, but has no topic.tsx.`);
  return descriptor;
});
