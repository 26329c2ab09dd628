/** `unify` beside Maude's `irredundant unify`, which also gives a minimal set, as whole processes that print it. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean } from "./measure.ts";
import { commandLine, measure, peer, scratch } from "./programs.ts";

const MODULE = `fmod M is
  sort S . ops a b c d e f g i j k o : -> S . op h : S -> S . op p : S S -> S [comm] .
  op _+_ : S S -> S [assoc comm] . op _*_ : S S -> S [assoc comm] . op _;_ : S S -> S [assoc comm id: o] .
  vars T U V W X Y Z : S .
endfm`;

const PROBLEMS = [
  "X + Y =? U + V",
  "X + X =? U + V + W",
  "X + X + Y =? U + V",
  "X + Y + Z =? U + V + W",
  "X + X + Y =? U + U + V",
  "X + X + Y =? U + V + W",
  "X + X + X =? U + V + W",
  "X + Y + Z =? U + V + W + T",
  "X + X + Y =? U + V + W + T",
  "X + X + a =? U + V + W + T",
  "X + Y + a =? U + V + W + b",
  "X + Y + Z + a =? U + V + W + b",
  "X + Y =? a + b + c + d + e + f + g + i + j + k",
  "X + Y + Z =? a + b + c + d + e + f + g",
  "X + X + Y =? a + a + b + b + c + c + d + d + U",
  "X + Y =? U + V /\\ X + Z =? U + W",
  "h(X) + h(Y) + Z =? h(a) + h(U) + V + W",
  "(X * Y) + Z =? (U * V) + W + a",
  "(X * Y) + (Z * a) =? (U * V * W) + T",
  "p(X + Y, Z + a) =? p(U + V, W + b)",
  "X ; X ; Y ; Z =? U ; V ; V ; W",
  "X ; Y ; Z =? a ; b ; c ; d ; e ; f ; g",
  "X ; h(Y) ; a =? U ; V ; h(b) ; h(W)",
];

export async function benchmarkMaude(): Promise<void> {
  const [tollens, maude, file] = [commandLine(), peer("maude"), join(scratch, "problem.maude")];
  const rows = PROBLEMS.map((problem) => {
    const theirs = (command: string): ReturnType<typeof measure> => {
      writeFileSync(file, `${MODULE}\n${command} ${problem} .\nquit\n`);
      return measure("timeout", ["10", maude, "-no-banner", "-no-wrap", file]);
    };
    const [plain, minimal] = [theirs("unify"), theirs("irredundant unify")];
    const ours = measure(tollens, ["equations", file, "--json", "-o", "steps=0"]);
    const unifiers = JSON.parse(ours.output).solutions.length;
    const isFinished = minimal.status === 0;
    if (isFinished && unifiers !== minimal.output.split("\nUnifier ").length - 1)
      throw new Error(`${problem} differs.`);
    const times = { tollens: ours.milliseconds, irredundant: minimal.milliseconds, plain: plain.milliseconds };
    return { problem, unifiers, isFinished, ...times, megabytes: ours.megabytes };
  });
  console.table(
    rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([key, it]) => [key, typeof it === "number" ? Math.round(it) : it])),
    ),
  );
  for (const key of ["irredundant", "plain"] as const) {
    for (const [name, some] of [
      ["all", rows],
      ["over 1,000 unifiers", rows.filter((it) => it.unifiers > 1000)],
    ] as const) {
      const ratios = some.map((it) => it.tollens / it[key]);
      console.log(
        `Over Maude's ${key}, ${name}: geometric mean ${geometricMean(ratios).toFixed(2)}, worst ${Math.max(...ratios).toFixed(2)}`,
      );
    }
  }
}
