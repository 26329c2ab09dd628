/**
 * Programs written against a release keep working, and links to its steps keep showing them. `api-1.d.ts.txt` has the
 * released types. `reports-1.jsonl` has requests, each with what the release answered and the fields that it was first
 * to show. The stored formats are tested with their own modules.
 */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "../../pkg/tollens.js";

const RELEASED_TYPES = "tests/samples/api-1.d.ts.txt";

/** Their keys are the user's names. */
const MAPS = ["model", "bindings", "witness"];

/** Such as `.steps[].rule: string`. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== "object" || MAPS.includes(path.split(".").at(-1))) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, member]) => fieldsOf(member, `${path}.${key}`));
}

test("a released request gets the same verdict, the same steps and all the same fields, in both languages", () => {
  const samples = readFileSync("tests/samples/reports-1.jsonl", "utf8").trim().split("\n").map(JSON.parse);
  assert.ok(samples.length > 90);
  for (const { request, verdict, rules, fields } of samples) {
    for (const lang of ["en", "es"]) {
      const report = run({ ...request, options: { ...request.options, lang } });
      const present = new Set(fieldsOf(report));
      const lost = fields.filter((field) => !present.has(field));
      assert.deepEqual([report.verdict, lost], [verdict, []], request.text);
      // Only a small problem has its steps promised.
      if (rules !== undefined) assert.equal(report.steps.map((step) => step.rule).join(" "), rules, request.text);
    }
  }
});

/** A program that compiles only if each released type, field and function is there. A union may have grown. */
function programTypedAgainst(released) {
  const lines = [
    'import type * as Old from "./old.js";',
    'import * as New from "./new.js";',
    "type RequiredKeys<T> = { [K in keyof T]-?: undefined extends T[K] ? never : K }[keyof T];",
    "declare function fits<Part extends Whole, Whole>(): void;",
  ];
  for (const [, kind, name] of released.matchAll(/^export (interface|type|class|function) (\w+)/gm)) {
    if (["InitOutput", "initSync"].includes(name)) continue;
    if (kind === "function") lines.push(`fits<typeof Old.${name}, typeof New.${name}>();`);
    else lines.push(`fits<Old.${name}, New.${name}>();`, `fits<keyof Old.${name}, keyof New.${name}>();`);
    // A request is the one thing that a program writes, so there it is a field that becomes required that does harm.
    if (kind === "interface" && name !== "Request") {
      lines.push(`fits<RequiredKeys<Old.${name}>, RequiredKeys<New.${name}>>();`);
    }
  }
  return lines.join("\n");
}

function compileAgainst(declarations) {
  const folder = mkdtempSync(join(tmpdir(), "tollens-"));
  cpSync(RELEASED_TYPES, join(folder, "old.d.ts"));
  writeFileSync(join(folder, "new.d.ts"), declarations);
  writeFileSync(join(folder, "program.ts"), programTypedAgainst(readFileSync(RELEASED_TYPES, "utf8")));
  const compilerOptions = { strict: true, noEmit: true, lib: ["esnext", "dom"], module: "preserve", types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { status, stdout } = spawnSync("node_modules/.bin/tsc", ["--project", folder], { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  return { status, stdout };
}

test("a program typed against the release still compiles", () => {
  const declarations = readFileSync("pkg/tollens.d.ts", "utf8");
  assert.deepEqual(compileAgainst(declarations), { status: 0, stdout: "" });
  assert.match(compileAgainst(declarations.replace(/^ +karnaugh\?.*$/m, "")).stdout, /error TS/);
});
