/** Examples of Petri nets. */

import { type Example, example, worded } from "../example.ts";
import { ALL_FOUR } from "../sat/examples.ts";

export const examples: Example[] = [
  example("first-net", "petri", "unsat", ["< -: p, q>", "<p -: >", "<q -: r>", "<r -: >"]),
  example("half-adder", "petri", "valid", ["s ↔ ¬(x ↔ y)", "c ↔ (x ∧ y)", "x", "y", "∴ c ∧ ¬s"]),
  worded("failing-program", "petri", "invalid"),
  example("not-valid", "petri", "sat", ["   t1  t2", "p   1  -1", "q   1  -1"], { vector: "1, 1" }),
  example("needs-merging", "petri", "unsat", ALL_FOUR),
];
