/**
 * CDCL beside MiniSat natively, and beside logic-solver (MiniSat compiled to JavaScript) under Node.
 * `SATLIB` names a folder of `.cnf` or `.cnf.xz` files to measure besides the generated problems.
 */

import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Job, run } from "../pkg/tollens.js";
import { best, geometricMean } from "./measure.ts";
import { commandLine, measure, peer, scratch } from "./programs.ts";

const MiniSat: new () => { ensureVar(most: number): void; addClause(literals: number[]): boolean; solve(): boolean } =
  createRequire(import.meta.url)("logic-solver/minisat_wrapper.js");

function generated(): [string, string][] {
  const seeds = [1, 2, 3, 4];
  const all = [
    ...[8, 9, 10].map((size) => ({ family: "pigeonhole", size })),
    ...seeds.map((seed) => ({ family: "random", size: 210, seed })),
    ...seeds.map((seed) => ({ family: "colouring", size: 360, constraints: 850, seed })),
    { family: "queens", size: 26 },
    ...[1, 2].map((seed) => ({ family: "sudoku", size: 9, seed })),
  ];
  return all.map((options) => {
    const job = new Job({ tool: "cdcl", text: run({ tool: "generate", text: "", options }).result ?? "" });
    while (!job.advance(0) && !job.export("dimacs"));
    const dimacs = job.export("dimacs") ?? "";
    job.free();
    return [Object.values(options).join(" "), dimacs];
  });
}

/** The peers cannot read SATLIB's closing `%`. */
function files(folder: string): [string, string][] {
  const read = (name: string): string =>
    execFileSync(peer("xz", "xz-utils"), ["-dcf", join(folder, name)], { encoding: "latin1", maxBuffer: 1e9 });
  return readdirSync(folder).map((name) => [name.replace(/\.cnf.*/, ""), read(name).replace(/^%.*/ms, "")]);
}

function logicSolver(dimacs: string): boolean {
  const solver = new MiniSat();
  solver.ensureVar(Number(dimacs.match(/^p\s+cnf\s+(\d+)/m)?.[1]));
  let clause: number[] = [];
  for (const word of dimacs.replace(/^[cp].*/gm, "").match(/\S+/g) ?? []) {
    if (word !== "0") clause.push(Number(word));
    else if (solver.addClause(clause)) clause = [];
    else return false;
  }
  return solver.solve();
}

export async function benchmarkSolver(): Promise<void> {
  const [tollens, minisat, file] = [commandLine(), peer("minisat"), join(scratch, "problem.cnf")];
  const sets = { generated: generated(), ...(process.env.SATLIB && { SATLIB: files(process.env.SATLIB) }) };
  for (const [set, problems] of Object.entries(sets)) {
    const rows = problems.map(([name, text]) => {
      writeFileSync(file, text);
      const [native, hot] = [
        measure(tollens, ["cdcl", file, "--competition"]),
        measure(tollens, ["hotcore", file, "--competition"]),
      ];
      const other = measure(minisat, [file]);
      const [wasm, report] = best(() => run({ tool: "cdcl", text, options: { steps: 0 } }));
      const [script, isSat] = best(() => logicSolver(text));
      const answers = [native.status === 10, hot.status === 10, other.status === 10, report.verdict === "sat"];
      if (answers.includes(!isSat) || !report.checked) throw new Error(`The solvers disagree on ${name}.`);
      const [MiniSat, cdcl, hotcore] = [other.milliseconds, native.milliseconds, hot.milliseconds];
      return {
        name,
        MiniSat,
        cdcl,
        hotcore,
        "logic-solver": script,
        wasm,
        MB: Math.max(native.megabytes, hot.megabytes),
      };
    });
    console.table(
      JSON.parse(JSON.stringify(rows, (_, value) => (typeof value === "number" ? Math.round(value) : value))),
    );
    for (const [own, other] of [
      ["cdcl", "MiniSat"],
      ["wasm", "logic-solver"],
      ["hotcore", "cdcl"],
    ] as const) {
      console.log(`${set}: ${own} / ${other} = ${geometricMean(rows.map((row) => row[own] / row[other])).toFixed(2)}`);
    }
  }
}
