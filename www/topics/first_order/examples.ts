/** Examples of first-order logic. */

import { type Example, example, worded } from "../example.ts";

const GROUP = ["∀x ∀y ∀z m(m(x, y), z) = m(x, m(y, z))", "∀x m(e, x) = x", "∀x m(i(x), x) = e"];

export const examples: Example[] = [
  worded("admirers", "evaluate", "false"),
  example("boolean", "evaluate", "true", [
    "domain := {0, 1}",
    "+ := {(0,0) -> 0, (0,1) -> 1,",
    "      (1,0) -> 1, (1,1) -> 0}",
    "* := {(0,0) -> 0, (0,1) -> 0,",
    "      (1,0) -> 0, (1,1) -> 1}",
    "",
    "∀x (x * x = x ∧ x + x = 0)",
  ]),
  example("modulo", "evaluate", "false", ["domain := integers mod 6", "", "∀x (x ≠ 0 → ∃y x * y = 1)"]),

  example("flip", "prenex", "done", ["∀x P(x) → ∃y Q(y)"]),
  example("rename-first", "prenex", "done", ["∀x P(x) ∨ ∀x Q(x)"]),
  example("stay-free", "prenex", "done", ["P(x) ∧ ∃x (Q(x) ∧ ∀y R(x, y))"]),

  example("depends", "skolem", "done", ["∃x ∀y ∃z ∀u ∃w R(x, y, z, u, w)"]),
  example("fewer-arguments", "skolem", "done", ["∀x ∀z (x = z ∨ ∃y x * y = 1)"]),
  example("hidden-exists", "skolem", "done", ["∀x P(x) → q"]),

  worded("loves-animals", "clauses", "done"),
  worded("subset", "clauses", "done", { detail: "phases" }),
  example("two-somethings", "clauses", "done", ["∃x P(x) ∧ ∃x ¬P(x)"]),

  example("chain-of-values", "unify", "sat", ["P(a, x, f(g(y))) = P(z, f(z), f(u))"]),
  example("occurs-check", "unify", "unsat", ["f(x, g(x)) = f(y, y)"]),
  example("clash", "unify", "unsat", ["P(x, x) = P(a, b)"]),

  example("two-levels", "herbrand", "valid", ["P(a)", "∀x (P(x) → P(f(x)))", "∴ P(f(f(a)))"]),
  worded("socrates", "herbrand", "valid"),
  example("no-functions", "herbrand", "invalid", ["∃x P(x)", "∃x Q(x)", "∴ ∃x (P(x) ∧ Q(x))"]),

  example("syllogism", "tableau", "valid", ["∀x (M(x) → P(x))", "∃x (S(x) ∧ M(x))", "∴ ∃x (S(x) ∧ P(x))"]),
  worded("drinker", "tableau", "valid"),
  example("open-branch", "tableau", "invalid", ["p ∨ q", "q → r", "∴ r"]),
  example("leibniz", "tableau", "valid", ["a = b", "∀x R(x, f(x))", "∴ R(a, f(b))"]),

  worded("barber", "prove", "unsat"),
  example("quantifier-shift", "prove", "invalid", ["∀x ∃y R(x, y)", "∴ ∃y ∀x R(x, y)"]),
  worded("reflexive", "prove", "valid"),
  example("right-inverse", "prove", "valid", [...GROUP, "∴ ∀x m(x, i(x)) = e"]),
  example("not-abelian", "prove", "invalid", [...GROUP, "∴ ∀x ∀y m(x, y) = m(y, x)"]),
];
