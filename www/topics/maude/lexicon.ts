/** The words and signs of Maude, for colouring. */

import type { Lexicon } from "../topic.ts";

export const lexicon: Lexicon = {
  remarks: ["***", "---"],
  name: /^[^\s()[\]{},]+/,
  words: {
    quantifier: "fmod is endfm sort sorts subsort subsorts op ops var vars eq protecting extending including pr ex inc",
    connective: "assoc comm id: ctor prec gather not and or xor implies if then else fi",
    constant: "true false Nat NzNat Zero Bool NAT BOOL",
    relation: ": -> = =? /\\ <",
    turnstile: "reduce red unify irredundant solve",
  },
};
