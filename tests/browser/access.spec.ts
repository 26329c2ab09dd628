import { createRequire } from "node:module";
import { registry } from "../../www/generated/registry.ts";
import { expect, test } from "./playground.ts";

async function faults(page, where) {
  const { violations } = await page.evaluate(() => axe.run());
  const sticksOut = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  return [
    ...violations.map(({ id, nodes }) => `${where}: ${id} at ${nodes[0].html}`),
    ...(sticksOut ? [`${where} is too wide`] : []),
  ];
}

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 1366],
  ["light", 360],
]) {
  test(`axe finds nothing wrong in any tool, in ${colorScheme} colours at ${width} pixels`, async ({ app, page }) => {
    test.slow();
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.addInitScript({ path: createRequire(import.meta.url).resolve("axe-core") });
    const found = [];
    const look = async (where, ready = "[data-verdict]") => {
      await page.locator(ready).first().waitFor();
      found.push(...(await faults(page, where)));
    };
    for (const { name, has_practice } of registry.tools) {
      await app.visit(`#tool=${name}&lang=${width < 400 ? "es" : "en"}`);
      await look(name);
      if (!has_practice) continue;
      await page.locator(".tabs button").last().click();
      await page.locator(".actions button").first().click();
      await look(`${name}, by hand`, ".advice");
    }
    await app.open("prenex", "(forall x. P(x)) -> q", "&work=forall x. P(x) -> q;(&lang=en");
    await look("a wrong line", ".attempt");
    await app.press("Gallery");
    await look("the gallery", "dialog");
    await app.press("Close");
    await app.press("Sheets");
    await app.press("Add what is in the editor");
    await look("the sheet editor", "fieldset");
    await app.press("Open as a student");
    await look("a sheet", ".sheet");
    for (const view of ["present", "embed"]) {
      await app.open("dpll", "p | q, ~p | r, ~q | r, ~r | p", `&view=${view}&step=2`);
      await look(view, "[aria-current=step]");
    }
    expect(found).toEqual([]);
  });
}
