/** `npm run bench`: the figures of `docs/performance.md`, measured in one run. Name some parts to run only those. */

import { cpus } from "node:os";
import "../scripts/build.ts";
import { fail } from "../scripts/shell.ts";

// These load the engine, which exists only now.
const parts: Record<string, () => Promise<void>> = {
  tables: async () => (await import("./tables.ts")).benchmarkTables(),
  solver: async () => (await import("./solver.ts")).benchmarkSolver(),
  "hot-core": async () => (await import("./hot-core.ts")).benchmarkHotCore(),
  provers: async () => (await import("./provers.ts")).benchmarkProvers(),
  arithmetic: async () => (await import("./arithmetic.ts")).benchmarkArithmetic(),
  alloy: async () => (await import("./alloy.ts")).benchmarkAlloy(),
  petri: async () => (await import("./petri.ts")).benchmarkPetri(),
  maude: async () => (await import("./maude.ts")).benchmarkMaude(),
  growth: async () => (await import("./growth.ts")).benchmarkGrowth(),
  practice: async () => (await import("./practice.ts")).benchmarkPractice(),
  page: async () => (await import("./page.ts")).benchmarkPage(),
};

console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  await (parts[name] ?? fail(`The parts are ${Object.keys(parts).join(", ")}.`))();
}
