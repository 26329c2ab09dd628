/** The rules for the page's topics that a search of the source can enforce. It finds the folders by itself. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { test } from "node:test";
import { registry } from "../../www/generated/registry.ts";
import { TOPIC_NAMES } from "../../www/topics/index.ts";

/** The files of `www/topics/` that any file may import. They import nothing that imports a topic. */
const CONTRACT = ["www/topics/topic.ts", "www/topics/example.ts", "www/topics/index.ts"];

const sources = readdirSync("www", { recursive: true })
  .map((path) => `www/${path.replaceAll(sep, "/")}`)
  .filter((path) => /\.(tsx?|css)$/.test(path) && !path.startsWith("www/generated/") && !path.endsWith(".spec.ts"))
  .map((path) => ({ path, code: readFileSync(path, "utf8") }));

const topicOf = (path) => path.match(/^www\/topics\/([^/]+)\//)?.[1];

/** The files that this code imports or finds by a pattern, from the root of the repository. */
function importsOf(path, code) {
  const found = code.matchAll(/(?:\bfrom |\bimport[ (]|\bglob(?:<\w+>)?\(|\bnew URL\()\s*["`](\.[^"`]*)/g);
  return [...found].map(([, relative]) => posix.join(posix.dirname(path), relative));
}

function mayImport(path, target) {
  if (!target.startsWith("www/topics/") || CONTRACT.includes(target)) return true;
  if (target === "www/topics/descriptors.ts") return path === "www/main.tsx";
  if (path === "www/topics/descriptors.ts") return target === "www/topics/*/topic.tsx";
  if (path === "www/topics/examples.ts") return target.endsWith("}/examples.ts");
  // A descriptor brings its topic's styles, whose place in the cascade must not depend on who imports it first.
  if (target.endsWith("/topic.tsx")) return false;
  const targetRank = TOPIC_NAMES.indexOf(topicOf(target));
  return targetRank >= 0 && targetRank <= TOPIC_NAMES.indexOf(topicOf(path));
}

test("the page lists its folders, which are the engine's topics in the engine's order", () => {
  const folders = readdirSync("www/topics", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  assert.deepEqual(folders.map(({ name }) => name).sort(), TOPIC_NAMES.toSorted());
  assert.deepEqual([...new Set(registry.tools.map(({ volume }) => volume))], TOPIC_NAMES);
});

test("every topic has its descriptor, examples, words and browser tests", () => {
  for (const name of TOPIC_NAMES) {
    const files = readdirSync(`www/topics/${name}`);
    for (const file of ["topic.tsx", "examples.ts", "locales"])
      assert.ok(files.includes(file), `${name} lacks ${file}`);
    assert.ok(
      files.some((file) => file.endsWith(".spec.ts")),
      `${name} has no browser test`,
    );
  }
});

test("the common code imports no topic, and a topic imports only earlier ones", () => {
  const imports = sources.flatMap(({ path, code }) => importsOf(path, code).map((target) => ({ path, target })));
  assert.ok(imports.length > 100);
  assert.deepEqual(
    imports.filter(({ path, target }) => !mayImport(path, target)),
    [],
  );
});

test("a wrong import is noticed however it is written", () => {
  const isAllowed = (path, code) => importsOf(path, code).every((target) => mayImport(path, target));
  assert.ok(isAllowed("www/topics/alloy/views/A.tsx", 'import { B } from "../../sat/views/B.tsx";'));
  for (const [path, code] of [
    ["www/topics/sat/views/A.tsx", 'import type { B } from "../../alloy/views/B.tsx";'],
    ["www/topics/sat/topic.tsx", 'useModule(() => import("../petri/views/Petri.tsx"));'],
    ["www/topics/alloy/topic.tsx", 'import { topic } from "../sat/topic.tsx";'],
    ["www/views/A.tsx", 'export { B } from "../topics/table/views/B.tsx";'],
    ["www/views/A.tsx", 'import "../topics/table/styles.css";'],
    ["www/views/A.tsx", 'import.meta.glob("../topics/*/views/A.tsx");'],
    ["www/styles/a.css", '@import "../topics/table/styles.css";'],
    ["www/state/a.ts", 'import { descriptors } from "../topics/descriptors.ts";'],
    ["www/state/a.ts", 'import { examples } from "../topics/examples.ts";'],
  ]) {
    assert.ok(!isAllowed(path, code), code);
  }
});

test("the common code singles out no tool and no language", () => {
  const singlesOut = /\btool [!=]== "|\b(switchTool|withTool|findTool)\("|\bsyntax(\.value)?( [!=]== |=)"(?!logic")/;
  const wrong = sources.filter(({ path, code }) => !topicOf(path) && singlesOut.test(code));
  assert.deepEqual(
    wrong.map(({ path }) => path),
    [],
  );
});
