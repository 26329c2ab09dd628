import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

const folder = mkdtempSync(join(tmpdir(), "tollens-"));
after(() => rmSync(folder, { recursive: true }));

// What is built already is packed from a copy without scripts, or packing would build it again.
const copy = join(folder, "copy");
const user = folder;
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
for (const part of ["pkg", "dist", "README.md", "LICENSE"]) cpSync(part, join(copy, part), { recursive: true });
writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
writeFileSync(join(user, "package.json"), "{}");
const npm = (...args) =>
  execFileSync("npm", [...args, "--silent", "--offline"], { cwd: user, encoding: "utf8" }).trim();
npm("install", `./${npm("pack", copy)}`, "--no-audit");

test("the installed package has the engine and its types", () => {
  const program = `import { run } from "tollens"; console.log(run({ tool: "sets", text: "X in {}" }).verdict)`;
  assert.equal(
    execFileSync("node", ["--input-type=module", "-e", program], { cwd: user, encoding: "utf8" }),
    "unsat\n",
  );
  assert.match(
    readFileSync(join(user, "node_modules/tollens", manifest.exports["."].types), "utf8"),
    /function run\(request: Request\): Report/,
  );
});

test("tollens-serve serves the site on loopback, and nothing beside it", async (context) => {
  const server = spawn(join(user, "node_modules/.bin/tollens-serve"), ["--port", "0"], { cwd: user });
  context.after(() => server.kill());
  const { hostname, port } = new URL(String(await once(server.stdout, "data")).match(/http\S+/)[0]);
  const status = (path) =>
    new Promise((resolve) => get({ hostname, port, path }, (response) => resolve(response.resume().statusCode)));
  assert.equal(hostname, "127.0.0.1");
  const paths = [
    "/",
    "/tollens.html",
    "/package.json",
    "/../package.json",
    "/%2e%2e/package.json",
    "/..%2fpkg/serve.js",
    "/%",
  ];
  assert.deepEqual(await Promise.all(paths.map(status)), [200, 200, 404, 404, 404, 404, 404]);
});
