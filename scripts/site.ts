/** Builds the site into `dist/`, with the whole of it once more as the one file `tollens.html`. */

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { announce, root } from "./shell.ts";

export async function buildSite(): Promise<void> {
  announce("Building the site");
  await build({ root });
  announce("Building the single file");
  const outDir = join(root, "dist", "single");
  await build({ root, mode: "single", logLevel: "error", build: { outDir } });
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync(join(root, "www", "icon.svg"), "utf8"))}`;
  const page = readFileSync(join(outDir, "index.html"), "utf8").replace(/(<link rel="icon" href=")[^"]*/, `$1${icon}`);
  writeFileSync(join(root, "dist", "tollens.html"), page);
  rmSync(outDir, { recursive: true });
}
