/** The built site in Chromium: the size of a first visit, and the time from typing to the painted answer. */

import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { registry } from "../pkg/tollens.js";
import { hostSite } from "../scripts/host.ts";
import { launchOptions } from "../scripts/toolchain.ts";
import { writeLink } from "../www/state/link.ts";
import { examples } from "../www/topics/examples.ts";
import { quantile } from "./measure.ts";

/** Runs in the page. A message posted from an animation frame arrives once that frame is painted. */
const NEXT_ANSWER = `window.painted = new Promise((resolve) => {
  const answer = document.querySelector(".answer");
  const observer = new MutationObserver(() => {
    if (!answer.dataset.verdict) return;
    observer.disconnect();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(performance.now() - performance.getEntriesByName("tollens:asked").at(-1).startTime);
    requestAnimationFrame(() => port2.postMessage(null));
  });
  observer.observe(answer, { attributeFilter: ["data-verdict"] });
}); null`;

/** For each engine file, a link to the last of its tools. */
function firstVisits(): Map<string, string> {
  const links = new Map<string, string>();
  for (const tool of registry().tools) {
    links.set(tool.volume, `#tool=${tool.name}`);
    if (tool.has_practice) links.set(tool.practice_volume, `#tool=${tool.name}&work=`);
  }
  return links;
}

export async function benchmarkPage(): Promise<void> {
  const [host, browser] = await Promise.all([hostSite(), chromium.launch(launchOptions())]);
  const firsts = [...firstVisits().values()].flatMap((fragment) => [fragment, `${fragment}&lang=es`]);
  for (const fragment of firsts) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    host.served.clear();
    await page.goto(host.url + fragment, { waitUntil: "networkidle" });
    await page.waitForSelector("[data-verdict]");
    const size = [...host.served.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);
    console.log(`To the first answer at /${fragment}: ${Math.round(size / 1000)} kB gzipped`);
    await page.close();
  }
  const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1366, height: 800 } });
  await page.goto(host.url, { waitUntil: "networkidle" });
  await page.waitForSelector("[data-verdict]");

  const times: [string, number][] = [];
  for (const example of examples.filter(
    ({ id, tool }) => !["billion", "not-abelian", "party"].includes(id) && tool !== "hotcore",
  )) {
    const samples: number[] = [];
    for (let round = 0; round < 3; round++) {
      await page.goto(host.url + writeLink({ ...example, text: "z" }));
      await page.waitForSelector("[data-verdict]");
      await page.locator(".cm-content").press("ControlOrMeta+a");
      await page.evaluate(NEXT_ANSWER);
      await page.keyboard.insertText(example.text);
      samples.push(await page.evaluate<number>("window.painted"));
    }
    times.push([example.id, quantile(samples, 0.5)]);
  }
  const all = times.map(([, milliseconds]) => milliseconds);
  const slowest = times
    .toSorted((a, b) => b[1] - a[1])
    .slice(0, 3)
    .map(([id, ms]) => `${id} ${ms.toFixed(0)} ms`);
  console.log(`Typing pause to painted answer, ${all.length} examples in Chromium ${browser.version()}:`);
  console.log(`median ${quantile(all, 0.5).toFixed(0)} ms; slowest ${slowest.join(", ")}`);
  await browser.close();
  host.close();
}
