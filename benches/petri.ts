/** Horn sets as Petri nets: from opening a link in a loaded page to the painted net, and the memory that it takes. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { hostSite } from "../scripts/host.ts";
import { launchOptions } from "../scripts/toolchain.ts";
import { writeLink } from "../www/state/link.ts";
import { commandLine, measure, scratch } from "./programs.ts";

/** Twice as many clauses as atoms. Each atom follows from earlier ones, and the last is denied unless `isOpen`. */
function horn(places: number, seed: number, isOpen: boolean): string {
  let state = seed;
  const below = (bound: number): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
  const rule = (head: number, bound: number): string => {
    const body = new Set([below(bound), below(bound)].filter((atom) => atom !== head));
    return `<${[...body].map((atom) => `p${atom}`).join(", ")} -: p${head}>`;
  };
  const heads = Array.from({ length: places - 1 }, (_, index) => index + 1);
  const last = isOpen ? rule(0, places) : `<p${places - 1} -: >`;
  return ["< -: p0>", ...heads.flatMap((head) => [rule(head, head), rule(head, places)]), last].join("\n");
}

export async function benchmarkPetri(): Promise<void> {
  const [tollens, file] = [commandLine(), join(scratch, "net")];
  const [host, browser] = await Promise.all([hostSite(), chromium.launch(launchOptions())]);
  const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1366, height: 800 } });
  const session = await page.context().newCDPSession(page);
  const rows = [];
  for (const [places, seed] of [10, 100].flatMap((places) => [1, 2, 3, 4].map((seed) => [places, seed] as const))) {
    const text = horn(places, seed, seed % 2 === 0);
    await page.goto(`${host.url}#tool=petri&text=p`);
    await page.waitForSelector("[data-verdict] .net");
    const start = performance.now();
    await page.goto(host.url + writeLink({ tool: "petri", text, options: {} }));
    await page.locator("[data-verdict] .net .place").nth(1).waitFor({ state: "attached" });
    await page.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))");
    const drawn = Math.round(performance.now() - start);
    const heap = Math.round((await session.send("Runtime.getHeapUsage")).totalSize / 1e6);
    writeFileSync(file, text);
    const { milliseconds, megabytes, output } = measure(tollens, ["petri", file, "--json"]);
    const { verdict, net } = JSON.parse(output);
    const engine = { native: Math.round(milliseconds), nativeMegabytes: Math.round(megabytes) };
    rows.push({ places: net.places.length, transitions: net.transitions.length, verdict, drawn, heap, ...engine });
  }
  console.table(rows);
  await browser.close();
  host.close();
}
