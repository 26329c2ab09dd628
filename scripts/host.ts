/** A plain static host for tests and benchmarks. It serves `dist/` from a subfolder, on loopback. */

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative, sep } from "node:path";
import { root } from "./shell.ts";

const FOLDER = "/courses/logic/";

// As on many hosts, there is no type for WebAssembly.
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Host {
  url: string;
  /** What it serves. A test may change that. */
  files: Map<string, Buffer>;
  /** What has been served, by its path in `dist/`. */
  served: Map<string, Buffer>;
  close(): void;
}

export async function hostSite(): Promise<Host> {
  const dist = join(root, "dist");
  const entries = readdirSync(dist, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  const files = new Map(paths.map((path) => [relative(dist, path).replaceAll(sep, "/"), readFileSync(path)]));
  const served = new Map<string, Buffer>();
  const server = createServer(({ url = "" }, response) => {
    const name = url.startsWith(FOLDER) ? url.slice(FOLDER.length) || "index.html" : "";
    const body = files.get(name);
    if (body) served.set(name, body);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body);
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const close = (): void => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`, files, served, close };
}
