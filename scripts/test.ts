/** `npm test`: every check and test. `npm test -- TOPIC`: only the tests in that topic's two folders. */

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { buildEngine } from "./engine.ts";
import { serveLocally } from "./local.ts";
import { missingOracles, rustTestFilter } from "./oracles.ts";
import { announce, ask, fail, root, run, runAside, runPackage } from "./shell.ts";
import { buildSite } from "./site.ts";
import { chromium, hasWasmTarget, wasmCargo, wasmTestRunner } from "./toolchain.ts";

const topics = readdirSync(join(root, "src", "topics")).filter((name) => existsSync(topicRoot(name)));
const missing = missingOracles();
const browser = chromium();

function topicRoot(topic: string): string {
  return join(root, "src", "topics", topic, "mod.rs");
}

async function checkFormatting(): Promise<void> {
  if (!ask("cargo", ["fmt", "--version"]) || !ask("cargo", ["clippy", "--version"])) {
    run("rustup", ["component", "add", "rustfmt", "clippy"]);
  }
  announce("Formatting and lints");
  run("cargo", ["fmt", "--all", "--check"]);
  // rustfmt does not follow the macro that lists the topics.
  run("rustfmt", ["--check", ...topics.map(topicRoot)]);
  await runPackage("biome", ["ci", "--error-on-warnings"]);
}

function compileRustTests(): Promise<void> {
  return runAside("cargo", ["test", "--quiet", "--locked", "--no-run"]);
}

async function lintRust(): Promise<void> {
  announce("Rust's lints");
  await runAside("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]);
  if (!hasWasmTarget()) return;
  const target = ["--target", "wasm32-unknown-unknown", "--no-default-features", "--features", "engine-files"];
  await runAside("cargo", ["clippy", "--locked", ...target, "--lib", "--test", "wasm", "--", "--deny", "warnings"]);
}

async function testInWasm(): Promise<void> {
  const runner = { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: await wasmTestRunner() };
  announce("Rust tests in WebAssembly");
  const hasPassed = await wasmCargo().attempt(["test", "--profile", "quick", "--test", "wasm"], runner);
  if (!hasPassed) fail("Failed: the Rust tests in WebAssembly");
}

async function testEverything(): Promise<void> {
  await checkFormatting();
  run("cargo", ["fetch", "--locked"]);
  // The engine's build, and clippy, each use only one core.
  await Promise.all([buildEngine().then(lintRust), compileRustTests().then(testInWasm)]);
  announce("Types");
  await runPackage("tsc", []);

  announce("Rust tests");
  run("cargo", ["test", "--locked", "--", ...rustTestFilter(missing)]);

  await buildSite();
  announce("The JavaScript API and the page's modules, in Node");
  const tests = readdirSync(join(root, "tests", "node")).filter((name) => name.endsWith(".test.ts"));
  await runPackage("tsx", ["--test", ...tests.map((name) => join("tests", "node", name))]);

  announce("The page, in Chromium");
  await runPackage("playwright", ["test"], { CHROMIUM: browser });
}

/** The page is served as by `npm start`, which spares the slow build of a release. */
async function testTopic(topic: string): Promise<void> {
  if (!topics.includes(topic)) fail(`There is no topic "${topic}". The topics are ${topics.join(", ")}.`);
  announce(`Rust tests of ${topic}`);
  run("cargo", ["test", "--locked", "--lib", "--", `topics::${topic}::`, ...rustTestFilter(missing)]);

  const server = await serveLocally("start", 0);
  announce(`The page's tests of ${topic}, in Chromium`);
  const env = { CHROMIUM: browser, TOLLENS_URL: server.resolvedUrls?.local[0] };
  await runPackage("playwright", ["test", `www/topics/${topic}/`], env);
  await server.close();
}

const [topic] = process.argv.slice(2);
await (topic === undefined ? testEverything() : testTopic(topic));
for (const program of missing) announce(`Skipped: the tests that need ${program}, which is not installed`);
