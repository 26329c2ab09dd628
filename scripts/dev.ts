/** `npm run dev`: serves the playground with an unoptimised engine, and reloads it after each edit of the sources. */

import { relative, sep } from "node:path";
import { writeCatalogues } from "./catalogues.ts";
import { buildLocalEngine } from "./engine.ts";
import { serveLocally } from "./local.ts";
import { announce, root } from "./shell.ts";

/** An editor may save several files at once. */
const PAUSE_MS = 100;

type Task = "engine" | "words";

const server = await serveLocally("quick");
const due = new Set<Task>();
let queue = Promise.resolve();

function taskFor(file: string): Task | undefined {
  const path = relative(root, file).replaceAll(sep, "/");
  if (/^(src\/.*\.(?!snap)\w+|Cargo\.toml)$/.test(path)) return "engine";
  return /^www\/(topics\/\w+\/)?locales\/\w+\.json$/.test(path) ? "words" : undefined;
}

async function rebuild(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  if (due.size === 0) return;
  const start = Date.now();
  const needsEngine = due.has("engine");
  due.clear();
  if (!needsEngine) {
    writeCatalogues();
  } else if (!(await buildLocalEngine("quick"))) {
    announce("The engine does not compile, so the page keeps the one before");
    return;
  }
  server.moduleGraph.invalidateAll();
  server.ws.send({ type: "full-reload" });
  announce(`Rebuilt in ${Math.round((Date.now() - start) / 1000)} s`);
}

server.watcher.on("all", (_, file) => {
  const task = taskFor(file);
  if (!task) return;
  due.add(task);
  queue = queue.then(rebuild).catch(console.error);
});
announce("Watching the sources; press Ctrl+C to stop");
server.printUrls();
