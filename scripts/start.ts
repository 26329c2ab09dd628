/** `npm start`: builds the engine and serves the playground on this computer only. */

import { createServer } from "vite";
import { buildEngine } from "./engine.ts";
import { announce, root } from "./shell.ts";

await buildEngine();
announce("Serving the playground; press Ctrl+C to stop");
const server = await createServer({ root, clearScreen: false, server: { port: Number(process.env.PORT ?? 5173) } });
await server.listen();
server.printUrls();
