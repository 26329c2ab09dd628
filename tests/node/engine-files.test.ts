import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../pkg/tollens.js";
import { engineFileFor } from "../../www/engine/client.ts";
import { registry } from "../../www/generated/registry.ts";
import { loadCatalogue } from "../../www/locales/say.ts";

/** Runs a request in the engine file that the page loads for `place`. */
async function runAt(place, request) {
  const engine = await import(`../../www/generated/engines/${engineFileFor(place)}/tollens.js`);
  engine.learn("en", await loadCatalogue("en"));
  return engine.run(request);
}

test("the engine file that judges work on a tool also makes its exercises", async () => {
  for (const { name } of registry.tools.filter(({ has_practice }) => has_practice)) {
    const request = { tool: "exercise", text: "", options: { for: name, level: 2, seed: 7 } };
    const { result } = await runAt({ tool: name, options: { work: "" } }, request);
    assert.ok(result, name);
    assert.equal(result, run(request).result, name);
  }
});

test("the engine file of the solvers generates their problems", async () => {
  const request = { tool: "generate", text: "", options: { family: "queens", size: 4 } };
  const { result } = await runAt({ tool: "dpll", options: {} }, request);
  assert.ok(result);
  assert.equal(result, run(request).result);
});
