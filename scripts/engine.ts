/** Builds the engine into `pkg/`, and from it what the page imports from `www/generated/`. */

import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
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

export async function buildEngine(): Promise<void> {
  const [cargo, bindgen] = [wasmCargo(), wasmBindgen("wasm-bindgen")];
  announce("Compiling the engine to WebAssembly");
  cargo.run(["build", "--lib", "--profile", "web"]);
  const compiled = join(cargo.output, "web", "tollens.wasm");
  run(bindgen, [compiled, "--target", "web", "--out-dir", pkg, "--remove-name-section", "--remove-producers-section"]);
  appendFileSync(join(pkg, "tollens.js"), SELF_START);

  const engine: typeof import("../pkg/tollens.js") = await import(pathToFileURL(join(pkg, "tollens.js")).href);
  const registry = JSON.stringify(engine.registry());
  mkdirSync(generated, { recursive: true });
  writeFileSync(
    join(generated, "registry.ts"),
    `import type { Registry } from "../../pkg/tollens.js";\n\nexport const registry: Registry = ${registry};\n`,
  );
  await cutSymbolFont(registry);
}

/** The mathematics font is 400 kB. The page gets only the symbols that the engine reads or says. */
async function cutSymbolFont(registry: string): Promise<void> {
  const font = new URL(import.meta.resolve("@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"));
  const text = `${registry}${readFileSync(join(root, "www", "locales", "en.json"), "utf8")}−′✓●∅`;
  const symbols = [...new Set(text)].filter((character) => /[¬~<=>+\u2032\u2190-\u2aff]/.test(character)).join("");
  const cut = await subsetFont(readFileSync(font), symbols, { targetFormat: "woff2", noLayoutClosure: true });
  writeFileSync(join(generated, "symbols.woff2"), cut);
}
