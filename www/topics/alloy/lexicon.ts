/** The words and signs of Alloy, for colouring. */

import type { Lexicon } from "../topic.ts";

export const lexicon: Lexicon = {
  remarks: ["//", "--"],
  hasBlocks: true,
  name: /^[\p{L}_$][\p{L}\p{N}\p{M}_"$/]*/u,
  signs: /^[-+&.<>:=!|~^*#@]/,
  words: {
    quantifier: "module open as private abstract sig enum extends fact pred fun assert let",
    connective: "all some no one lone set sum disj in not and or implies else iff",
    constant: "univ none iden this Int int",
    turnstile: "run check for but exactly expect",
  },
};
