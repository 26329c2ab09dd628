/** Constraints on finite sets and relations. The general figures draw their solutions. */

import type { Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { lexicon } from "./lexicon.ts";
import "./styles.css";

export const topic: Topic = {
  examples,
  lexicons: { sets: lexicon },
  displayHints: ({ tool }) => (tool === "sets" ? { explainsCore: true, pagesSolutions: true } : {}),
};
