/** Builds the site into `dist/`, with the whole of it once more as the one file `tollens.html`, and its server. */

import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { announce, root } from "./shell.ts";

/** The single file has no origin to load from, so its policy names its one script by its hash. */
function withOwnPolicy(page: string): string {
  const script = page.match(/<script type="module"[^>]*>(.*?)<\/script>/s)?.[1] ?? "";
  // The hash is of the script as an HTML parser delivers it.
  const parsed = script.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
  const hash = createHash("sha256").update(parsed).digest("base64");
  return page.replace(/(?<=Content-Security-Policy" content=")[^"]*/, (policy) =>
    policy
      .replace("script-src 'self'", `script-src 'sha256-${hash}'`)
      .replace("worker-src 'self'", "worker-src blob: data:"),
  );
}

export async function buildSite(): Promise<void> {
  announce("Building the site");
  await build({ root });
  announce("Building the single file");
  const outDir = join(root, "dist", "single");
  await build({ root, mode: "single", logLevel: "error", build: { outDir } });
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync(join(root, "www", "icon.svg"), "utf8"))}`;
  const page = readFileSync(join(outDir, "index.html"), "utf8").replace(/(<link rel="icon" href=")[^"]*/, `$1${icon}`);
  writeFileSync(join(root, "dist", "tollens.html"), withOwnPolicy(page));
  rmSync(outDir, { recursive: true });

  announce("Building tollens-serve");
  const output = { banner: "#!/usr/bin/env node" };
  const server = { ssr: "scripts/serve.ts", outDir: "pkg", emptyOutDir: false, rolldownOptions: { output } };
  await build({ root, configFile: false, logLevel: "error", ssr: { noExternal: true }, build: server });
  chmodSync(join(root, "pkg", "serve.js"), 0o755);
}
