/** Builds the engine into `pkg/`, and from it what the page imports from `www/generated/`. */

import { createHash } from "node:crypto";
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import subsetFont from "subset-font";
import { announce, root, run } from "./shell.ts";
import { wasmBindgen, wasmCargo } from "./toolchain.ts";

const pkg = join(root, "pkg");
const generated = join(root, "www", "generated");

/** Makes importing the module enough. Node cannot fetch a file, so there it is read. */
const SELF_START = `
await __wbg_init(
    import.meta.url.startsWith("file:") && globalThis.process?.getBuiltinModule
        ? { module_or_path: process.getBuiltinModule("node:fs").readFileSync(new URL("tollens_bg.wasm", import.meta.url)) }
        : undefined,
);
`;

function compile(into: string, volume?: string): void {
  // The volumes have a folder of their own, or they would push the whole engine out of Cargo's cache.
  const [cargo, bindgen] = [wasmCargo(volume && "volumes"), wasmBindgen("wasm-bindgen")];
  announce(`Compiling the ${volume ? `${volume} volume` : "engine"} to WebAssembly`);
  // Practice needs most of the engines, but only on small problems, so there size comes before speed.
  const smaller = volume === "practice" ? ["--config", 'profile.web.package.tollens.opt-level="z"'] : [];
  cargo.run(["build", "--lib", "--profile", "web", ...smaller, ...(volume ? ["--features", "volume"] : [])], {
    TOLLENS_VOLUME: volume,
  });
  const compiled = join(cargo.output, "web", "tollens.wasm");
  run(bindgen, [compiled, "--target", "web", "--out-dir", into, "--remove-name-section", "--remove-producers-section"]);
  appendFileSync(join(into, "tollens.js"), SELF_START);
}

/** Each is compiled again only if the whole engine has changed. */
function buildVolumes(volumes: Set<string>, split: boolean): void {
  const hash = createHash("sha256")
    .update(readFileSync(join(pkg, "tollens_bg.wasm")))
    .digest("hex");
  for (const volume of volumes) {
    const folder = join(generated, volume);
    const stamp = join(folder, `${hash}.stamp`);
    if (existsSync(stamp)) continue;
    rmSync(folder, { recursive: true, force: true });
    if (split) {
      compile(folder, volume);
      writeFileSync(stamp, "");
    } else cpSync(pkg, folder, { recursive: true });
  }
}

/** Unless `split`, the whole engine stands in for each of the page's volumes, which saves their compiling. */
export async function buildEngine({ split } = { split: true }): Promise<void> {
  compile(pkg);
  const engine: typeof import("../pkg/tollens.js") = await import(pathToFileURL(join(pkg, "tollens.js")).href);
  const registry = JSON.stringify(engine.registry());
  mkdirSync(generated, { recursive: true });
  writeFileSync(
    join(generated, "registry.ts"),
    `import type { Registry } from "../../pkg/tollens.js";\n\nexport const registry: Registry = ${registry};\n`,
  );
  // The single file hands the engine its bytes, and so needs a module that does not fetch them.
  writeFileSync(
    join(generated, "unstarted.js"),
    readFileSync(join(pkg, "tollens.js"), "utf8")
      .replace(SELF_START, "")
      .replaceAll("import.meta.url", "undefined")
      .replace("new URL('tollens_bg.wasm', undefined)", "undefined"),
  );
  cpSync(join(pkg, "tollens.d.ts"), join(generated, "unstarted.d.ts"));
  buildVolumes(new Set([...engine.registry().tools.map(({ volume }) => volume), "practice"]), split);
  await cutSymbolFont(registry);
}

/** The mathematics font is 400 kB. The page gets only the symbols that the engine reads or says. */
async function cutSymbolFont(registry: string): Promise<void> {
  const font = new URL(import.meta.resolve("@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"));
  const words = ["engine", "page"].map((part) =>
    readFileSync(join(root, "www", "locales", "en", `${part}.json`), "utf8"),
  );
  const text = `${registry}${words.join()}−′✓●∅`;
  const symbols = [...new Set(text)].filter((character) => /[¬~<=>+\u2032\u2190-\u2aff]/.test(character)).join("");
  const cut = await subsetFont(readFileSync(font), symbols, { targetFormat: "woff2", noLayoutClosure: true });
  writeFileSync(join(generated, "symbols.woff2"), cut);
}
