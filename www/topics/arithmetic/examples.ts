/** Examples of quantifier elimination. */

import { type Example, example, worded } from "../example.ts";

export const examples: Example[] = [
  example("all-below", "dlo", "done", ["∀x (x < a → x < b)"]),
  example("room-between", "dlo", "done", ["∃x (a < x ∧ b < x ∧ x < c ∧ x < d)"]),
  example("between-0-and-1", "dlo", "done", ["∃x (0 < x < 1)"]),
  example("no-least", "dlo", "done", ["∃x ∀y (x ≤ y)"]),
  example("vicious-circle", "dlo", "done", ["a < b", "c ≤ d", "b ≤ c", "d < 10", "∃x (c < x < a)"]),

  example("even-between", "presburger", "done", ["∃x (a < 2x ∧ 2x < b)"]),
  example("even-or-odd", "presburger", "done", ["∀x ∃y (x = 2y ∨ x = 2y + 1)"]),
  example("stamps", "presburger", "done", ["∀n (n ≥ 5 → ∃a ∃b (n = 3a + 5b))"], { domain: "naturals" }),
  worded("schedule", "presburger", "unsat"),
];
