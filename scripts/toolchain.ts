/** Finds what it takes to build and test WebAssembly, and installs whatever is missing. */

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { announce, ask, attempt, fail, installSystemPackages, onPath, root, runAside, targetFolder } from "./shell.ts";

const TARGET = "wasm32-unknown-unknown";

export interface WasmCargo {
  /** Runs a cargo command for WebAssembly, and tells whether it succeeded. */
  attempt(args: string[], env?: NodeJS.ProcessEnv): Promise<boolean>;
  /** Where the profiles' folders are. */
  output: string;
}

/** Whether the usual Rust has the WebAssembly target, or can get it. */
export function hasWasmTarget(): boolean {
  if (!ask("cargo", ["--version"])) fail("Tollens needs Rust. Install it from https://rustup.rs and try again.");
  if (process.env.TOLLENS_TOOLCHAIN === "debian") return false;
  const installed = (): boolean => existsSync(ask("rustc", ["--print", "target-libdir", "--target", TARGET]) ?? "");
  if (installed()) return true;
  if (debianRust()) return false;
  announce("Adding Rust's WebAssembly target");
  ask("rustup", ["target", "add", TARGET], { timeout: 60_000 });
  return installed();
}

export function wasmCargo(): WasmCargo {
  return hasWasmTarget() ? cargoWith("cargo", targetFolder, [], {}) : debianCargo();
}

function cargoWith(cargo: string, folder: string, flags: string[], base: NodeJS.ProcessEnv): WasmCargo {
  return {
    attempt(args, env) {
      const all = [...args, "--locked", "--no-default-features", "--target", TARGET, "--target-dir", folder, ...flags];
      return attempt(cargo, all, { ...base, ...env });
    },
    output: join(folder, TARGET),
  };
}

export function linker(): string {
  return join(ask("rustc", ["--print", "target-libdir"]) ?? fail("rustc does not answer."), "..", "bin", "rust-lld");
}

const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src"];

/** The folder of Debian's own Rust, if it is installed with the standard library's source. */
function debianRust(): string | undefined {
  const rustc = ask("dpkg", ["-L", ...DEBIAN_RUST], { maxBuffer: 1 << 26 })?.match(/^.*\/bin\/rustc$/m)?.[0];
  return rustc && dirname(rustc);
}

/** Where rustup cannot download the target, Debian's Rust compiles the standard library for it. */
function debianCargo(): WasmCargo {
  if (!debianRust()) installSystemPackages(`Rust's ${TARGET} target, or Debian's Rust to build it`, DEBIAN_RUST);
  const bin = debianRust() ?? fail("Debian's Rust was installed, but its rustc cannot be found.");
  return cargoWith(join(bin, "cargo"), join(targetFolder, "debian"), ["-Zbuild-std=std,panic_abort"], {
    RUSTC: join(bin, "rustc"),
    RUSTDOC: join(bin, "rustdoc"),
    // Only for -Zbuild-std: the project itself is stable Rust.
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker(),
  });
}

/** In `Cargo.toml`. The first is optimised, and the second compiles sooner. */
export type LocalProfile = "start" | "quick";

/** Compiles `scripts/bindgen`, and gives its path. It has a folder of its own, so as not to wait for other builds. */
export async function bindgen(profile: LocalProfile): Promise<string> {
  const folder = join(targetFolder, "bindgen");
  const build = ["build", "--quiet", "--locked", "--package", "tollens-bindgen", "--profile", profile];
  await runAside("cargo", [...build, "--target-dir", folder]);
  return join(folder, profile, "tollens-bindgen");
}

/** The path of wasm-bindgen's test runner, in exactly the version of the library. */
export async function wasmTestRunner(): Promise<string> {
  const program = "wasm-bindgen-test-runner";
  const lock = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1] ?? fail("Cargo.lock lacks wasm-bindgen.");
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "tollens", `wasm-bindgen-${version}`);
  const candidates = [onPath(program), join(cache, "bin", program)];
  const found = candidates.find((path) => path && ask(path, ["--version"])?.endsWith(version));
  if (found) return found;
  announce(`Installing ${program} ${version} (once; it takes a minute or two)`);
  const install = ["install", "--quiet", "wasm-bindgen-cli", "--bin", program, "--version", version, "--debug"];
  await runAside("cargo", [...install, "--force", "--root", cache], { CARGO_PROFILE_DEV_DEBUG: "false" });
  return join(cache, "bin", program);
}

export function chromium(): string {
  const mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  const find = (): string | undefined =>
    process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome") ?? [mac].find(existsSync);
  if (!find()) installSystemPackages("Chromium for the browser tests (or its path in CHROMIUM)", ["chromium"]);
  return find() ?? fail("Chromium was installed, but cannot be found. Set CHROMIUM to its path.");
}

/** For Playwright. The browser needs nothing from the network. */
export function launchOptions(): { executablePath: string; args: string[] } {
  return { executablePath: chromium(), args: ["--disable-background-networking", "--disable-quic"] };
}
