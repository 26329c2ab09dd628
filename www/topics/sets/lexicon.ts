/** The words and signs of the constraints on sets, for colouring. */

import type { Lexicon } from "../topic.ts";

const withNegations = (names: string): string => names.replace(/\w+/g, "$& n$&");

export const lexicon: Lexicon = {
  remarks: ["%"],
  name: /^(?:[\p{L}_][\p{L}\p{N}\p{M}_]*|\|-|[&⊢∴∧∨])/u,
  signs: /^[-+*<>=\\/|∈∉⊆⊈≠≤≥]/,
  words: {
    quantifier: withNegations(
      "set integer pair subset disj un inters diff size rel pfun apply dom ran comp inv id dres dares rres rares rimg oplus",
    ),
    connective: "& or neg ∧ ∨",
    constant: "int true false",
    relation: "in nin neq is",
    turnstile: "|- ⊢ ∴",
  },
};
