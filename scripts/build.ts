/** `npm run build`: the engine in `pkg/` and the static site in `dist/`. */

import { build } from "vite";
import { buildEngine } from "./engine.ts";
import { announce, root } from "./shell.ts";

await buildEngine();
announce("Building the site");
await build({ root });
