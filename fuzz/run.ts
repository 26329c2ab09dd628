/** `npm run fuzz`: five minutes for each parser, or `FUZZ_SECONDS`. Name some to fuzz only those. */

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildEngine } from "../scripts/engine.ts";
import { announce, ask, fail, run, targetFolder } from "../scripts/shell.ts";

/** The tool that runs a parser, the tools whose examples are its first inputs, and the format that they are exported in. */
type Parser = [tool: string, sources: string[], format?: string];

/** The formats that are told apart by their content. A language that a tool names as its `syntax` needs no line. */
const FORMATS: Record<string, Parser> = {
  formulas: ["nnf", ["table", "cnf", "resolution", "prove", "presburger"]],
  structures: ["evaluate", ["evaluate"]],
  dimacs: ["cdcl", ["cdcl", "dpll"], "dimacs"],
  tptp: ["prove", ["prove", "tableau"], "tptp"],
  smtlib: ["presburger", ["presburger", "dlo"], "smtlib"],
  nets: ["petri", ["petri"]],
  pnml: ["petri", ["petri"], "pnml"],
};

/** What libFuzzer needs to see which branches an input takes. */
const COVERAGE = ["level=3", "inline-8bit-counters", "pc-table", "trace-compares"];

const seconds = Number(process.env.FUZZ_SECONDS ?? 300);
const folder = join(targetFolder, "fuzz");
const host = ask("rustc", ["--print", "host-tuple"]) ?? fail("rustc does not answer.");

await buildEngine();
announce("Compiling the fuzzer");
run(
  "cargo",
  ["build", "--locked", "-p", "tollens-fuzz", "--features", "link", "--target", host, "--target-dir", folder],
  {
    RUSTFLAGS: `-Cpasses=sancov-module ${COVERAGE.map((flag) => `-Cllvm-args=-sanitizer-coverage-${flag}`).join(" ")}`,
  },
);

// These load the engine, which exists only now.
const [{ Job, registry }, { examplesOf }, { fuzzLinks }] = await Promise.all([
  import("../pkg/tollens.js"),
  import("../www/topics/examples.ts"),
  import("./links.ts"),
]);

const parsers = { ...FORMATS };
for (const { name, syntax } of registry().tools) {
  if (!syntax) continue;
  parsers[syntax] ??= [name, []];
  parsers[syntax][1].push(name);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(parsers), "links"]) {
  announce(`Fuzzing ${name}`);
  if (name === "links") {
    const end = performance.now() + 1000 * seconds;
    console.log(`${fuzzLinks(() => performance.now() < end)} links were read.`);
    continue;
  }
  const [tool, sources, format] =
    parsers[name] ?? fail(`The parsers are ${Object.keys(parsers).join(", ")} and links.`);
  const corpus = join(folder, name);
  mkdirSync(corpus, { recursive: true });
  for (const example of sources.flatMap(examplesOf)) {
    const job = new Job(example);
    job.advance(100);
    writeFileSync(join(corpus, example.id), (format && job.export(format)) ?? example.text);
  }
  const flags = [
    `-max_total_time=${seconds}`,
    "-timeout=20",
    "-max_len=4000",
    `-artifact_prefix=${corpus}-`,
    "-verbosity=0",
    "-print_final_stats=1",
  ];
  run(join(folder, host, "debug", "fuzz-tool"), [corpus, ...flags], { TOOL: tool });
}
