/** Examples of truth tables. The first is what a first visit shows. */

import { type Example, example, range, worded } from "../example.ts";

export const examples: Example[] = [
  worded("affirming", "table", "invalid"),
  example("tollens", "table", "valid", ["p → q", "¬q", "∴ ¬p"]),
  example("peirce", "table", "tautology", ["((p → q) → p) → p"]),
  example("majority", "table", "contingent", ["AB + AC + BC"], {
    notation: "digital",
    values: "digits",
    order: "false-first",
  }),
  example("spot-the-slip", "table", "contingent", ["¬(p → q)", "≡ ¬(¬p ∨ q)", "≡ ¬¬p ∨ ¬q", "≡ p ∨ ¬q"], {
    chain: "derivation",
  }),
  example(
    "billion",
    "table",
    "contingent",
    [
      range(15)
        .map((n) => `(a_${n} ↔ b_${n})`)
        .join(" ∧ "),
    ],
    { filter: "true", subformulas: "false" },
  ),
];
