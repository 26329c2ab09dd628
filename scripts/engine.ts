/** Compiles the engine to WebAssembly, and writes it as ES modules. `src/topics/registry.rs` explains the engine files. */

import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Registry } from "../pkg/tollens.js";
import { writeCatalogues } from "./catalogues.ts";
import { finishDeclarations } from "./declarations.ts";
import { cutSymbolFont, cutTextFonts } from "./fonts.ts";
import { announce, fail, generated, root, run } from "./shell.ts";
import { bindgen, type LocalProfile, linker, wasmCargo } from "./toolchain.ts";

const pkg = join(root, "pkg");

/** The name of the engine that has every tool. */
const WHOLE = "whole";

/** Makes importing the module enough. Node cannot fetch a file, so there it is read. */
function selfStart(engineFile?: string): string {
  return `
(await __wbg_init(
    import.meta.url.startsWith("file:") && globalThis.process?.getBuiltinModule
        ? { module_or_path: process.getBuiltinModule("node:fs").readFileSync(new URL("tollens_bg.wasm", import.meta.url)) }
        : undefined,
))${engineFile ? `.open_${engineFile}()` : ""};
`;
}

/** Asks the engine in this folder what it has, and writes that for the page, with the types for programs. */
async function writeRegistry(folder: string, isSplit: boolean): Promise<Registry> {
  // The query makes Node load an engine anew that has been built again.
  const address = `${pathToFileURL(join(folder, "tollens.js")).href}?${Date.now()}`;
  const engine: typeof import("../pkg/tollens.js") = await import(address);
  const registry = engine.registry();
  const declarations = finishDeclarations(readFileSync(join(folder, "tollens.d.ts"), "utf8"), registry);
  writeFileSync(join(pkg, "tollens.d.ts"), declarations);
  // Only a release has the module and its root, but the page's types should check after any build.
  const wholeRoot = `export interface InitOutput { readonly open_${WHOLE}: () => void }`;
  writeFileSync(join(generated, "unstarted.d.ts"), declarations + wholeRoot);
  writeFileSync(
    join(generated, "registry.ts"),
    `import type { Registry } from "../../pkg/tollens.js";

export const registry: Registry = ${JSON.stringify(registry)};

/** Whether each topic has engine files of its own. Otherwise there is only "${WHOLE}". */
export const HAS_ENGINE_FILES: boolean = ${isSplit};
`,
  );
  return registry;
}

/** Leaves in `www/generated/` only what no edit of the sources changes. */
export async function resetGenerated(): Promise<void> {
  rmSync(generated, { recursive: true, force: true });
  mkdirSync(generated, { recursive: true });
  await cutTextFonts();
}

/** The crate is compiled once, to a library. The function that this gives links an engine file from that. */
async function compileLibrary(): Promise<(engineFile: string, into: string) => void> {
  const cargo = wasmCargo();
  announce("Compiling the engine to WebAssembly");
  const [isCompiled, bindings] = await Promise.all([
    cargo.attempt(["rustc", "--lib", "--crate-type", "staticlib", "--profile", "web", "--features", "engine-files"]),
    bindgen("quick"),
  ]);
  if (!isCompiled) fail("The engine does not compile.");
  const library = join(cargo.output, "web", "libtollens.a");
  const linked = join(cargo.output, "web", "tollens.wasm");
  const config = readFileSync(join(root, ".cargo", "config.toml"), "utf8");
  const stackSize = config.match(/-zstack-size=\d+/)?.[0] ?? fail(".cargo/config.toml gives no stack size.");
  const flags = [
    "-flavor",
    "wasm",
    "--no-entry",
    "--allow-undefined",
    "--stack-first",
    stackSize,
    "--strip-debug",
    "-O2",
  ];
  const lld = linker();
  const link = (exports: string[]): void => run(lld, [...flags, ...exports, library, "-o", linked]);

  link([`--export=open_${WHOLE}`, "--export-dynamic"]);
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(linked)));
  const shared = exported.filter(({ name, kind }) => kind === "function" && !name.startsWith("open_"));
  return (engineFile, into) => {
    const names = [`open_${engineFile}`, "__heap_base", "__data_end", ...shared.map(({ name }) => name)];
    link(names.map((name) => `--export=${name}`));
    run(bindings, [linked, into]);
    appendFileSync(join(into, "tollens.js"), selfStart(engineFile));
  };
}

/** The single file hands the engine its bytes, and so needs a module that does not fetch them. */
function writeUnstarted(): void {
  const module = readFileSync(join(pkg, "tollens.js"), "utf8")
    .replace(selfStart(WHOLE), "")
    .replaceAll("import.meta.url", "undefined")
    .replace("new URL('tollens_bg.wasm', undefined)", "undefined");
  writeFileSync(join(generated, "unstarted.js"), module);
}

/** For a release: the whole engine in `pkg/`, and all that the page imports from `www/generated/`. */
export async function buildEngine(): Promise<void> {
  const write = await compileLibrary();
  write(WHOLE, pkg);
  await resetGenerated();
  const registry = await writeRegistry(pkg, true);
  writeUnstarted();
  announce("Linking the page's engine files");
  for (const engineFile of new Set(registry.tools.flatMap((tool) => [tool.volume, tool.practice_volume]))) {
    write(engineFile, join(generated, "engines", engineFile));
  }
  await cutSymbolFont(JSON.stringify(registry) + writeCatalogues());
}

/** For the page on this computer: one engine, not tuned for size. It tells whether the crate compiles. */
export async function buildLocalEngine(profile: LocalProfile): Promise<boolean> {
  const cargo = wasmCargo();
  const [isCompiled, bindings] = await Promise.all([
    cargo.attempt(["rustc", "--lib", "--crate-type", "cdylib", "--profile", profile]),
    // An unoptimised engine is large and is bound again after every edit, so it is worth an optimised tool.
    bindgen(profile === "quick" ? "start" : "quick"),
  ]);
  if (!isCompiled) return false;
  const folder = join(generated, "engines", WHOLE);
  run(bindings, [join(cargo.output, profile, "tollens.wasm"), folder, "--keep-names"]);
  appendFileSync(join(folder, "tollens.js"), selfStart());
  const registry = await writeRegistry(folder, false);
  await cutSymbolFont(JSON.stringify(registry) + writeCatalogues());
  return true;
}
