/** `tollens-serve`: serves the built site on this computer only. The build bundles it into `pkg/serve.js`. */

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE = `Usage: tollens-serve [--port N]

Serves the Tollens playground to this computer only. The port is N, or else $PORT, or else 5173; 0 takes any free one.`;

function fail(message: string): never {
  console.error(`tollens-serve: ${message}`);
  process.exit(2);
}

function readArguments(): { port?: string; help?: boolean } {
  try {
    return parseArgs({ options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    return fail(`${(error as Error).message}\n\n${USAGE}`);
  }
}

const { port = process.env.PORT ?? "5173", help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (!/^\d+$/.test(port) || Number(port) > 65_535) fail(`the port must be a number up to 65535, not "${port}"`);

// sirv lists the folder once, and answers only for what is on that list.
const serveFile = sirv(fileURLToPath(new URL("../dist", import.meta.url)), {
  etag: true,
  maxAge: 0,
  extensions: ["html"],
});
const server = createServer((request, response) => {
  if (request.method === "GET" || request.method === "HEAD") serveFile(request, response);
  else response.writeHead(405, { allow: "GET, HEAD" }).end();
});
server.on("error", ({ code, message }: NodeJS.ErrnoException) =>
  fail(code === "EADDRINUSE" ? `port ${port} is in use; choose another with --port` : message),
);
server.listen(Number(port), "127.0.0.1", () => {
  console.log(`Tollens is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
});
