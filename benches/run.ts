/** `npm run bench`: the figures of `docs/performance.md`, measured in one run. */

import { cpus } from "node:os";
import "../scripts/build.ts";

console.log(`\n${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
// These load the engine, which exists only now.
await (await import("./tables.ts")).benchmarkTables();
await (await import("./page.ts")).benchmarkPage();
