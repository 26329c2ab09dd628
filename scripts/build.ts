/** `npm run build`: the engine in `pkg/` and the static site in `dist/`. */

import { buildEngine } from "./engine.ts";
import { buildSite } from "./site.ts";

await buildEngine();
await buildSite();
