/** Quantifier elimination beside z3's `qe` tactic, for time and for the size of the result. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Job } from "../pkg/tollens.js";
import { geometricMean } from "./measure.ts";
import { commandLine, measure, peer, scratch } from "./programs.ts";

const links = Array.from({ length: 50 }, (_, index) => `x${index + 1}`);

const PROBLEMS = {
  dlo: [
    "∃z (z < x ∧ z < y)",
    "∃z (x < z ∧ z < y)",
    "∀x (x < a → x < b)",
    "∀x (x < a → x ≤ b)",
    "∀x (x < a ↔ x < b)",
    "∀a ∀b (∀x (x < a → x < b) ↔ a ≤ b)",
    "∃x ∀y (x ≤ y)",
    "∀x ∃y (x < y)",
    "∀x ∀y (x < y → ∃z (x < z < y))",
    "∃x (a ≤ x ≤ b ∧ x ≠ c)",
    "∃x (a < x ∧ b < x ∧ x < c ∧ x < d)",
    "∀x (a < x < b → c < x < d)",
    "∃x ∃y (a < x < y < b ∧ x ≠ c ∧ y ≠ c)",
    "∀x ∃y (x < a → (x < y ∧ y < b))",
    "∀x (x < a ∨ b < x ∨ x = c)",
    `∃${links.join(" ")}. a < ${links.join(" < ")} < b`,
  ],
  presburger: [
    "∀x ∃y (x = 2y ∨ x = 2y + 1)",
    "∀x ∀y (2x + 1 ≠ 2y)",
    "∃x ∃y (4x - 6y = 1)",
    "∃x (a < 2x ∧ 2x < b)",
    "∃x (a = -4x + 1)",
    "∀x (b < x → a ≤ x)",
    "∀x (a < 3x → b < 3x)",
    "∃x (a < x < b)",
    "∃x ∃y (3x + 5y = n)",
    "∃x ∃y (x ≥ 0 ∧ y ≥ 0 ∧ 3x + 5y = n)",
    "∀n (n ≥ 8 → ∃x ∃y (x ≥ 0 ∧ y ≥ 0 ∧ 3x + 5y = n))",
    "∀n (n ≥ 30 → ∃x ∃y (x ≥ 0 ∧ y ≥ 0 ∧ 6x + 7y = n))",
    "∃x (3x + 1 < a ∧ b < 5x + 2)",
    "∃x (divides(3, x - a) ∧ divides(5, x - b))",
    "∃x (divides(4, x - a) ∧ divides(6, x - b))",
    "∀x (divides(2, x) ∧ divides(3, x - 1) ↔ divides(12, x - 4) ∨ divides(12, x - 10))",
    "∀x ∃y (2y ≤ x ∧ x < 2y + 2)",
    "∃x ((3x + 1 < 10 ∨ 7x - 6 > 7) ∧ divides(2, x))",
    "∀x (a ≤ x ≤ b → divides(2, x))",
    "∃x ∃y (27 ≤ 11x + 13y ≤ 45 ∧ -10 ≤ 7x - 9y ≤ 4)",
  ],
};

function smtlib(tool: string, text: string): string {
  const job = new Job({ tool, text, options: { steps: 0 } });
  while (!job.advance(100));
  const script = job.export("smtlib") ?? "";
  job.free();
  return script;
}

export async function benchmarkArithmetic(): Promise<void> {
  const [tollens, z3, file] = [commandLine(), peer("z3"), join(scratch, "problem.smt2")];
  const rows = Object.entries(PROBLEMS).flatMap(([tool, texts]) =>
    texts.map((text) => {
      const ours = measure(tollens, [tool, "--json", "-o", "steps=0", "-e", text]);
      const { result, checked } = JSON.parse(ours.output);
      if (result === undefined) throw new Error(`There is no result for ${text}.`);
      const apply =
        "(set-option :pp.min_alias_size 1000000) (set-option :pp.max_depth 1000) (apply (then qe simplify))";
      writeFileSync(file, smtlib(tool, text).replace("(check-sat)", apply));
      const theirs = measure(z3, ["-T:20", file]);
      if (!theirs.output.includes("(goal")) throw new Error(`z3 has no result for ${text}.`);
      return {
        problem: text.slice(0, 50),
        checked,
        ms: +ours.milliseconds.toFixed(1),
        "z3 ms": +theirs.milliseconds.toFixed(1),
        atoms: result.match(/ ([<>!]?=|[<>]) |divides/g)?.length ?? 0,
        "z3 atoms": theirs.output.match(/\((<=?|>=?|=)\s/g)?.length ?? 0,
        "z3 left a quantifier": /exists|forall/.test(theirs.output),
      };
    }),
  );
  console.table(rows);
  const total = (key: "atoms" | "z3 atoms"): number => rows.reduce((sum, row) => sum + row[key], 0);
  const ratio = geometricMean(rows.map((row) => row.ms / row["z3 ms"]));
  console.log(
    `${rows.length} problems: ${ratio.toFixed(2)} of z3's time, ${total("atoms")} atoms to ${total("z3 atoms")}.`,
  );
}
