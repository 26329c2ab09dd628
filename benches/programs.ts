/** Running the command line and its peers as programs, for their time and their peak memory. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installSystemPackages, onPath, run, targetFolder } from "../scripts/shell.ts";
import { best } from "./measure.ts";

export const scratch = mkdtempSync(join(tmpdir(), "tollens-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function peer(program: string, debianPackage = program): string {
  if (!onPath(program)) installSystemPackages(`${program} for the benchmarks`, [debianPackage]);
  return program;
}

export function commandLine(): string {
  run("cargo", ["build", "--release", "--locked"]);
  return join(targetFolder, "release", "tollens");
}

export interface Measured {
  milliseconds: number;
  megabytes: number;
  status: number | null;
  output: string;
}

export function measure(program: string, args: string[]): Measured {
  const [time, peak] = [peer("time"), join(scratch, "peak")];
  const [milliseconds, { status, stdout }] = best(() =>
    spawnSync(time, ["--quiet", "--format=%M", `--output=${peak}`, program, ...args], {
      encoding: "utf8",
      maxBuffer: 1e9,
    }),
  );
  return { milliseconds, megabytes: Number(readFileSync(peak, "utf8")) / 1000, status, output: stdout };
}
