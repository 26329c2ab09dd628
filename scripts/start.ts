/** `npm start`: builds the engine and serves the playground on this computer only. */

import { serveLocally } from "./local.ts";
import { announce } from "./shell.ts";

const server = await serveLocally("start");
announce("Serving the playground; press Ctrl+C to stop");
server.printUrls();
