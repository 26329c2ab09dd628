import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Job, registry, run } from "../../pkg/tollens.js";
import { missingOracles } from "../../scripts/oracles.ts";
import { aloud } from "../../www/locales/aloud.ts";
import { LANGUAGES, loadCatalogue, spoken } from "../../www/locales/say.ts";
import { readLink } from "../../www/state/link.ts";
import { pack } from "../../www/state/packing.ts";
import { readSheet, writeSheet } from "../../www/state/sheet.ts";
import { examples } from "../../www/topics/examples.ts";

const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const cli = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/tollens`;
const quick = examples.filter(({ verdict, id }) => verdict !== "unknown" && id !== "billion");

test("in Spanish too, every example reaches its verdict, and no argument is left unfilled", async () => {
  spoken.value = { language: "es", catalogue: await loadCatalogue("es") };
  for (const { id, tool, text, options, verdict } of quick) {
    const report = run({ tool, text, options: { ...options, lang: "es" } });
    // A derivation has a notice with the way back to the other reading.
    const unexpected = report.diagnostics.filter(({ severity }) => !options?.chain || severity !== "info");
    assert.deepEqual(
      [report.verdict, report.checked, unexpected],
      [verdict, tool !== "sets" || report.solutions.length > 0, []],
      id,
    );
    assert.doesNotMatch(JSON.stringify(report), /\{\w+\||\b(the|is|with)\b/, id);
  }
  assert.equal(aloud("∀x ¬(x ≤ p_1)"), "para todo x no abre x es menor o igual que p sub 1 cierra");
  spoken.value = { language: "en", catalogue: await loadCatalogue("en") };
});

const lacksLatex = missingOracles().includes("pdflatex");

test("the LaTeX of every example compiles", { skip: lacksLatex && "needs pdflatex" }, () => {
  const odd = [
    { tool: "prove", text: "fof('a\\\\b {$&#^_~%} <\"ü€>', axiom, p)." },
    { tool: "nnf", text: "año_1_2 & x'_1 & φ_1' & 雨 & _a & ∀a_b _c = a_b", options: { display: "ascii" } },
    { tool: "cnf", text: "p -> q", options: { work: "\\end{document} $; q -> p; ?", display: "classic" } },
  ];
  const requests = [...quick, ...odd].map((request, index) => ({
    ...request,
    options: { steps: 40, lang: LANGUAGES[index % 2], ...request.options },
  }));
  const documents = requests.map((request) => {
    const job = new Job(request);
    while (!job.advance(100));
    return job.export("latex").split(/\\(?:begin|end)\{document\}/);
  });
  const folder = mkdtempSync(join(tmpdir(), "tollens-"));
  const bodies = documents.map(([, body]) => body).join("\\clearpage");
  writeFileSync(join(folder, "all.tex"), `${documents[0][0]}\\begin{document}${bodies}\\end{document}`);
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "all"], {
    cwd: folder,
    encoding: "utf8",
    timeout: 120_000,
  });
  rmSync(folder, { recursive: true });
  assert.equal(status, 0, stdout.slice(-1500));
  assert.ok(
    documents.every(([, body]) => !body.includes("[U+") || /U\+(96E8|20AC)/.test(body)),
    "every symbol has its command",
  );
});

test("a seed gives the same exercise here as on the command line", () => {
  for (const { name } of registry().tools.filter(({ has_practice }) => has_practice)) {
    const { result } = run({ tool: "exercise", text: "", options: { for: name, level: 3, seed: 2024 } });
    assert.equal(
      spawnSync(cli, ["exercise", "-o", `for=${name}`, "-o", "level=3", "-o", "seed=2024"], { encoding: "utf8" })
        .stdout,
      result,
    );
  }
});

test("a sheet of format 1 opens, as a file and as a link", () => {
  const { link, ...sample } = json("tests/samples/sheet-1.json");
  const sheet = { title: sample.title, tasks: sample.tasks };
  assert.deepEqual(readSheet(JSON.stringify(sample)), sheet);
  assert.deepEqual(readLink(link).place.within.sheet, sheet);
});

test("a sheet that is damaged, newer or too long is refused", () => {
  const task = { title: "", prompt: "", tool: "cnf", text: "p", options: {} };
  const good = writeSheet({ title: "", tasks: [task] });
  for (const [fragment, trouble] of [
    [`s1=${pack(good).slice(3)}`, "link.damaged"],
    [`s1=${pack("null")}`, "link.damaged"],
    [`s1=${pack(good.replace('"p"', "{}"))}`, "link.damaged"],
    [`s1=${pack(good.replace('"version":1', '"version":2'))}`, "link.newer"],
    [`s1=${pack(good.replace("cnf", "later"))}`, "link.newer"],
    [`s2=${pack(good)}`, "link.newer"],
    [`s1=${pack(writeSheet({ title: "", tasks: Array(201).fill(task) }))}`, "link.too-long"],
    [`s1=${pack(" ".repeat(50_000_000))}`, "link.too-long"],
  ]) {
    assert.deepEqual(readLink(`#${fragment}`), { trouble });
  }
});
