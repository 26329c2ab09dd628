/** `prove` and `tableau` beside E, on the TPTP problems in the folder that `PROBLEMS` names. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { geometricMean } from "./measure.ts";
import { commandLine, measure, peer } from "./programs.ts";

const SECONDS = 5;

export async function benchmarkProvers(): Promise<void> {
  const folder = process.env.PROBLEMS;
  if (!folder) return console.log("Set PROBLEMS to a folder of TPTP files to measure the provers.");
  const [tollens, eprover] = [commandLine(), peer("eprover")];
  const files = readdirSync(folder).filter((name) => name.endsWith(".p"));
  const runs = (program: string, args: string[]): { status?: string; milliseconds: number; megabytes: number }[] =>
    files.map((name) => {
      const { output, ...cost } = measure(program, [...args, join(folder, name)]);
      return {
        ...cost,
        status: output.match(/SZS status (Theorem|CounterSatisfiable|Satisfiable|Unsatisfiable)/)?.[1],
      };
    });
  const all = {
    prove: runs(tollens, ["prove", "--szs", "-o", `seconds=${SECONDS}`]),
    tableau: runs(tollens, ["tableau", "--szs", "-o", `seconds=${SECONDS}`]),
    E: runs(eprover, ["--auto", "--silent", `--cpu-limit=${SECONDS}`]),
  };
  const statuses = files.map((_, index) => Object.values(all).map((results) => results[index]?.status));
  const disputed = files.filter((_, index) => new Set(statuses[index]?.filter(Boolean)).size > 1);
  if (disputed.length > 0) throw new Error(`The provers disagree on ${disputed.join(", ")}.`);
  const rows = Object.entries(all).map(([prover, results]) => ({
    prover,
    solved: `${results.filter(({ status }) => status).length} of ${files.length}`,
    "not solved": files.filter((_, index) => !results[index]?.status).join(" "),
    "ms, where all solve": +geometricMean(
      results.filter((_, index) => statuses[index]?.every(Boolean)).map((it) => it.milliseconds),
    ).toFixed(1),
    "slowest solved (ms)": Math.round(Math.max(...results.filter(({ status }) => status).map((it) => it.milliseconds))),
    "peak MB": Math.round(Math.max(...results.map((it) => it.megabytes))),
  }));
  console.table(rows);
}
