/** Examples of satisfiability, cores and the hot core. */

import { type Example, example, range, worded } from "../example.ts";

/** Each pigeon is in a hole, and no hole has two. */
function pigeons(count: number): string[] {
  const holes = range(count - 1);
  const pigeon = (number: number, hole: number): string => `${String.fromCharCode(96 + number)}_${hole}`;
  const pairs = range(count).flatMap((a) => range(a - 1).map((b) => [b, a] as const));
  return [
    ...range(count).map((number) => holes.map((hole) => pigeon(number, hole)).join(" ∨ ")),
    ...holes.map((hole) => pairs.map(([a, b]) => `¬(${pigeon(a, hole)} ∧ ${pigeon(b, hole)})`).join(" ∧ ")),
  ];
}

/** Random clauses of three literals, the same on every visit. */
function randomClauses(atoms: number, count: number): string[] {
  let seed = 1;
  const below = (bound: number): number => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % bound;
  };
  return range(count).map(() =>
    range(3)
      .map(() => `${below(2) ? "¬" : ""}x_${1 + below(atoms)}`)
      .join(" ∨ "),
  );
}

export const ALL_FOUR = ["{p, q}", "{¬p, q}", "{p, ¬q}", "{¬p, ¬q}"];
const HORN = ["p", "q", "(p ∧ q) → r", "(q ∧ r) → s", "t → s", "∴ s"];

export const examples: Example[] = [
  example("all-four", "dp", "unsat", ALL_FOUR),
  example("model-backwards", "dp", "sat", ["p ∨ q ∨ r", "¬p ∨ ¬q", "¬q ∨ ¬r", "q ∨ ¬r", "¬p ∨ r"]),
  example("dilemma", "dp", "valid", ["p ∨ q", "p → r", "q → s", "t → p", "∴ r ∨ s"]),

  example("wrong-turn", "dpll", "sat", ["{¬p, q}", "{¬p, ¬q, r}", "{¬p, ¬r}", "{p, q, s}", "{p, ¬q, ¬s}", "{¬s, r}"]),
  example("pigeons", "dpll", "unsat", pigeons(4)),
  worded("knights", "dpll", "valid"),

  example(
    "first-uip",
    "cdcl",
    "sat",
    ["{a, b}", "{a, c, g}", "{¬b, ¬c, d}", "{¬d, e, h}", "{¬d, f}", "{¬e, ¬f}", "{k, m}"],
    { decisions: "¬g, ¬h, k, ¬a" },
  ),
  example("shorter-clause", "cdcl", "sat", ["a → b", "(b ∧ c) → d", "(a ∧ c) → e", "¬(d ∧ e)"], { decisions: "a, c" }),
  example("learning-pigeons", "cdcl", "unsat", pigeons(4)),

  example("to-the-box", "resolution", "unsat", ALL_FOUR),
  example("by-cases", "resolution", "valid", ["p ∨ q", "p → r", "q → r", "∴ r"]),
  example("saturation", "resolution", "sat", ["{p, q}", "{¬p, r}", "{¬q, r}", "{¬r, ¬p}"]),

  example("forwards", "hyper", "valid", HORN),
  example("backwards", "hyper", "valid", HORN, { sign: "negative" }),
  example("three-pigeons", "hyper", "unsat", pigeons(3)),

  worded("house-rules", "core", "unsat"),
  example("two-culprits", "core", "unsat", ["p", "p → q", "¬q", "r", "¬p"], { cores: "10", repairs: "10" }),
  worded("explosion", "core", "valid"),

  example("eight-pigeons", "hotcore", "unsat", pigeons(8)),
  example("fourteen-pigeons", "hotcore", "unknown", pigeons(14)),
  example("haystack", "hotcore", "unknown", [...pigeons(12), ...randomClauses(500, 2050)]),
];
