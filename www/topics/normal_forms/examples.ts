/** Examples of normal forms. */

import { type Example, example, worded } from "../example.ts";

export const examples: Example[] = [
  example("constants", "simplify", "done", ["(⊤ → (p ↔ ⊥)) → ¬(q ∨ (⊥ ∧ r))"]),
  example("absorption", "simplify", "done", ["(p ∧ (p ∨ q)) ∨ (r ∧ ¬r) ∨ ¬¬p"]),
  example("collapse", "simplify", "done", ["(q → q) ∨ (p ⊕ r)"]),

  example("de-morgan", "nnf", "done", ["¬((p → q) ∧ (r ∨ ¬s))"]),
  example("keep-iff", "nnf", "done", ["¬((p ↔ q) ↔ ¬(r → s))"], { iff: "keep" }),
  worded("not-everyone", "nnf", "done"),

  example("multiply-out", "dnf", "done", ["(p ∨ (q ∧ r)) ∧ (¬p ∨ ¬r)"]),
  example("nothing-left", "dnf", "done", ["(p → q) ∧ p ∧ ¬q"]),
  example("parity", "dnf", "done", ["(p ⊕ q) ⊕ r"], { detail: "phases" }),

  example("to-clauses", "cnf", "done", ["(p → q) → (¬r ∧ (p ∨ s))"]),
  example("always-true", "cnf", "done", ["(p ∧ (p → q)) → q"]),
  example("blow-up", "cnf", "done", ["(a ∧ b) ∨ (c ∧ d) ∨ (e ∧ f) ∨ (g ∧ h)"]),

  example("no-blow-up", "defcnf", "done", ["(a ∧ b) ∨ (c ∧ d) ∨ (e ∧ f) ∨ (g ∧ h)"]),
  example("name-everything", "defcnf", "done", ["(p ∨ (q ∧ ¬r)) ∧ s"], { variant: "plain" }),
  example("shared-name", "defcnf", "done", ["((p ↔ q) ∨ r) ∧ ((p ↔ q) ∨ s)"]),

  example("corners", "minimize", "done", ["A'B'C'D' + A'B'CD' + AB'D' + A'BD + ABCD"], { notation: "digital" }),
  example("dont-cares", "minimize", "done", ["F(A, B, C, D) = Σm(5, 6, 7, 8, 9) + d(10-15)"], { display: "digital" }),
  example("consensus", "minimize", "done", ["(p ∧ q) ∨ (¬p ∧ r) ∨ (q ∧ r)"]),
  example("cyclic", "minimize", "done", ["(p ∨ q ∨ r) ∧ (¬p ∨ ¬q ∨ ¬r)"]),
  example("loop-zeros", "minimize", "done", ["(a → (b ∧ c)) ∧ (d ↔ e) ∧ (b ∨ ¬a ∨ d)"], { form: "cnf" }),
];
