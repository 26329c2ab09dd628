/** The playground on this computer only, served from its sources. */

import { createServer, type ViteDevServer } from "vite";
import { buildLocalEngine, resetGenerated } from "./engine.ts";
import { announce, fail, root } from "./shell.ts";
import type { LocalProfile } from "./toolchain.ts";

/** The server shows an edit of the page at once. What the build writes, it shows when it is told to. */
export async function serveLocally(
  profile: LocalProfile,
  port = Number(process.env.PORT ?? 5173),
): Promise<ViteDevServer> {
  announce("Compiling the engine to WebAssembly");
  await resetGenerated();
  if (!(await buildLocalEngine(profile))) fail("The engine does not compile.");
  const server = await createServer({ root, clearScreen: false, server: { port } });
  return server.listen();
}
