import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { decode, Job, registry, run } from "../../pkg/tollens.js";
import { isKnown } from "../../www/locales/say.ts";
import { examples, examplesOf } from "../../www/topics/examples.ts";

const cli = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/tollens`;

test("every example reaches its verdict, checked, with the command line's very report", () => {
  for (const { id, tool, text, options: given, verdict } of examples) {
    const options = verdict === "unknown" ? { ...given, conflicts: 3000 } : given;
    const report = run({ tool, text, options });
    const reached = report.commands?.some((command) => command.verdict === "unknown") ? "unknown" : report.verdict;
    // That sets have no solution rests on the search alone.
    const isCheckable = verdict !== "unknown" && (tool !== "sets" || report.solutions.length > 0);
    // A derivation says that it is read as one.
    const diagnostics = report.diagnostics.filter(({ severity }) => !(options.chain && severity === "info"));
    assert.deepEqual([reached, report.checked, diagnostics], [verdict, isCheckable, []], id);
    const flags = Object.entries(options).flatMap(([key, value]) => ["-o", `${key}=${value}`]);
    assert.deepEqual(
      report,
      JSON.parse(spawnSync(cli, [tool, "--json", ...flags], { input: text, maxBuffer: 1e8 }).stdout),
      id,
    );
  }
});

test("every tool has examples, and words for itself and its options", () => {
  for (const { name, topic, options } of registry().tools) {
    assert.ok(examplesOf(name).length >= 3, name);
    const keys = [
      `topic.${topic}`,
      ...["title", "about", "method"].map((part) => `tool.${name}.${part}`),
      ...options.flatMap(({ key, values = [] }) =>
        values.flatMap((value) => [`option.${key}`, `option.${key}.${value}`]),
      ),
      ...examplesOf(name).flatMap(({ id }) => [`example.${id}`, `example.${id}.note`]),
    ];
    assert.deepEqual(
      keys.filter((key) => !isKnown(key)),
      [],
    );
  }
});

test("a job ends with the report of a run", () => {
  const request = { tool: "dpll", text: examplesOf("dpll")[1].text, options: { steps: 3, seconds: undefined } };
  const job = new Job(request);
  assert.equal(job.report().verdict, "unknown");
  while (!job.advance(0));
  assert.deepEqual(job.report(), run(request));
  assert.equal(job.report().steps.length, 3);
  job.free();
});

test("text may be bytes, and atoms may have any name", () => {
  const bytes = Buffer.from("\ufeff__proto__ ∧ ¬constructor", "utf16le");
  assert.deepEqual(Object.entries(run({ tool: "dp", text: bytes }).model), [
    ["__proto__", true],
    ["constructor", false],
  ]);
  assert.deepEqual(decode(Uint8Array.of(0xac, 0x70)), { text: "¬p", guessed: true });
});

test("a preview names the fields that may be seen before the answer, and hides every other", () => {
  const shown = (tool, text, options = {}) => {
    const job = new Job({ tool, text, options });
    job.advance(Infinity);
    const preview = JSON.parse(job.preview(10));
    job.free();
    return preview.shown_before_answer.filter((field) => field in preview).sort();
  };
  const needsNames = ["(p <-> q) <-> r", { clauses: "definitions" }];
  assert.deepEqual(shown("table", "p -> q |- q"), ["table", "tree"]);
  assert.deepEqual(shown("minimize", "p & q | p"), []);
  assert.deepEqual(shown("core", "p, ~p", { cores: 2 }), []);
  assert.deepEqual(shown("alloy", "sig A {} run {}"), []);
  assert.deepEqual(shown("prove", "P(a) |- P(b)"), [], "a countermodel is the answer");
  assert.deepEqual(shown("evaluate", "domain := {a}\nforall x. x = x"), ["structure"], "this one was given");
  assert.deepEqual(shown("dpll", ...needsNames), ["tree"]);
  assert.deepEqual(shown("dpll", needsNames[0], { ...needsNames[1], work: "" }), ["definitions", "practice"]);
  assert.deepEqual(shown("nnf", "~forall x. P(x)", { work: "forall x. ~P(x)" }), ["practice", "structure"]);
});
