/** Running other programs, and saying what is going on. */

import { type SpawnSyncOptions, spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Where cargo builds. */
export const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** What the build writes for the page to import. */
export const generated = join(root, "www", "generated");

export function announce(what: string): void {
  console.log(`\n▸ ${what}`);
}

export function fail(message: string): never {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Runs a program in the project's root, and ends this script if it fails. */
export function run(program: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  const done = spawnSync(program, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } });
  if (done.status !== 0) fail(`Failed: ${[program, ...args].join(" ")}${done.error ? `\n${done.error.message}` : ""}`);
}

/** Runs a program while this script goes on, and tells whether it succeeded. It does not outlive the script. */
export function attempt(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<boolean> {
  const child = spawn(program, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } });
  const stop = (): boolean => child.kill();
  process.on("exit", stop);
  return new Promise<boolean>((settle) => {
    child.on("error", ({ message }) => {
      console.error(message);
      settle(false);
    });
    child.on("exit", (status) => settle(status === 0));
  }).finally(() => process.off("exit", stop));
}

/** Like `run`, but other work can go on meanwhile. */
export async function runAside(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<void> {
  if (!(await attempt(program, args, env))) fail(`Failed: ${[program, ...args].join(" ")}`);
}

/** Runs a program that an npm package installs. */
export function runPackage(program: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<void> {
  const npm = process.env.npm_execpath ?? fail("Run this through npm, as in `npm test`.");
  return runAside(process.execPath, [npm, "exec", "--no", "--", program, ...args], env);
}

/** What a program prints, or undefined if it is missing or fails. */
export function ask(program: string, args: string[], options: SpawnSyncOptions = {}): string | undefined {
  const done = spawnSync(program, args, { cwd: root, ...options, encoding: "utf8" });
  return done.status === 0 ? done.stdout.trim() : undefined;
}

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.flatMap((name) => [name, `${name}.exe`]);
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** Installs Debian packages when run as root, and otherwise prints the command for it. */
export function installSystemPackages(purpose: string, packages: string[]): void {
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  if (process.getuid?.() !== 0 || !onPath("apt-get")) {
    fail(`Tollens needs ${purpose}. On Debian, run this and try again:\n\n  sudo apt-get ${install.join(" ")}`);
  }
  announce(`Installing ${purpose}`);
  run("apt-get", ["update"]);
  run("apt-get", install, { DEBIAN_FRONTEND: "noninteractive" });
}
