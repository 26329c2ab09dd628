/** Each reader and engine at a usual size and at ten times it, as a whole process. The first is the baseline. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandLine, measure, scratch } from "./programs.ts";

function chain(count: number, glue: string, part: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(glue);
}

const implications = (size: number): string => `p0\n${chain(size, "\n", (n) => `p${n} -> p${n + 1}`)}\n|- p${size}`;
const mapping = (size: number): string => `{${chain(size, ",", (n) => `[${3 * n},${3 * ((7 * n + 1) % size)}]`)}}`;
const LISTS = `fmod L is pr NAT . sort B . subsort Nat < B . op __ : B B -> B [assoc comm] . op up : Nat -> Nat .
  var N : Nat . eq up(0) = 0 . eq up(s N) = 2 + up(N) . endfm`;

/** What grows, its tool, the usual size, and the text. */
const FAMILIES: [string, string, number, (size: number) => string][] = [
  ["Conjuncts", "nnf", 2000, (size) => chain(size, " & ", (n) => `~(p${n} | ~q${n})`)],
  ["Conjuncts", "cnf", 2000, (size) => chain(size, " & ", (n) => `(p${n} -> q${n} & r${n})`)],
  ["Conjuncts", "defcnf", 2000, (size) => chain(size, " & ", (n) => `(p${n} <-> q${n} & r${n})`)],
  ["Implications", "dpll", 2000, implications],
  ["Implications", "cdcl", 10_000, implications],
  ["Implications", "core", 1000, implications],
  ["Implications", "hyper", 500, implications],
  [
    "DIMACS clauses",
    "cdcl",
    100_000,
    (size) => `p cnf ${size + 2} ${size}\n${chain(size, "\n", (n) => `-${n + 1} ${n + 2} ${n + 3} 0`)}`,
  ],
  ["Literals in a clause", "cdcl", 20_000, (size) => `p cnf ${size} 1\n${chain(size, " ", (n) => String(n + 1))} 0`],
  ["Quantified lines", "clauses", 500, (size) => chain(size, "\n", (n) => `forall x. exists y. (P${n}(x) -> R(x, y))`)],
  ["Equations", "unify", 500, (size) => chain(size, "\n", (n) => `f(x${n}, a) = f(g(y${n}), z${n})`)],
  [
    "TPTP axioms",
    "prove",
    200,
    (size) =>
      `fof(a,axiom,p0(c)).\n${chain(size, "\n", (n) => `fof(a${n},axiom,![X]:(p${n}(X)=>p${n + 1}(X))).`)}\nfof(c,conjecture,p${size}(c)).`,
  ],
  [
    "Pairs in a structure",
    "evaluate",
    100,
    (size) =>
      `domain := {${chain(size, ", ", String)}}\nR := {${chain(size, ", ", (n) => `(${n}, ${(n + 1) % size})`)}}\nforall x. exists y. R(x, y)`,
  ],
  [
    "SMT-LIB assertions",
    "presburger",
    50,
    (size) =>
      `${chain(size + 1, "", (n) => `(declare-const x${n} Int)`)}${chain(size, "\n", (n) => `(assert (< x${n} x${n + 1}))`)}(check-sat)`,
  ],
  [
    "Signatures",
    "alloy",
    30,
    (size) => `${chain(size, "\n", (n) => `sig S${n} { f${n}: lone S${(n + 1) % size} }`)}\nrun { some f0 } for 3`,
  ],
  ["Transitions", "petri", 90, implications],
  ["Rewrites", "equations", 10_000, (size) => `${LISTS} reduce up(${size}) .`],
  ["Operands", "equations", 5000, (size) => `${LISTS} reduce ${chain(size, " ", String)} .`],
  ["Pairs, `dom`", "sets", 1000, (size) => `dom(${mapping(size)}, D)`],
  ["Pairs, `ran`", "sets", 1000, (size) => `ran(${mapping(size)}, D)`],
  ["Pairs, `pfun`", "sets", 1000, (size) => `pfun(${mapping(size)})`],
  ["Pairs, `comp`", "sets", 1000, (size) => `comp(${mapping(size)}, ${mapping(size)}, C)`],
  ["Constraints", "sets", 100, (size) => `1 in A0\n${chain(size, "\n", (n) => `subset(A${n}, A${n + 1})`)}`],
];

export async function benchmarkGrowth(): Promise<void> {
  const [tollens, file] = [commandLine(), join(scratch, "growing")];
  const rows = FAMILIES.map(([what, tool, size, write]) => {
    const figures = [size, 10 * size].map((own) => {
      writeFileSync(file, write(own));
      const { milliseconds, megabytes, output } = measure(tollens, [
        tool,
        file,
        "--json",
        "-o",
        "steps=0",
        "-o",
        "seconds=30",
      ]);
      const { verdict, summary, diagnostics } = JSON.parse(output);
      if (verdict === "error") throw new Error(`${what}: ${diagnostics[0].message}`);
      return `${Math.round(milliseconds)} ms, ${Math.round(megabytes)} MB${verdict === "unknown" ? ` (${summary})` : ""}`;
    });
    return { what, tool, size, usual: figures[0], tenfold: figures[1] };
  });
  console.table(rows);
}
