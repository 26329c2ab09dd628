import { gzipSync } from "node:zlib";
import { registry } from "../../www/generated/registry.ts";
import { expect, test } from "./playground.ts";

const downloaded = (app) => [...app.host.served.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);

test("a first visit shows a worked example, within the download budget", async ({ app, page }) => {
  await app.visit();
  await app.answers("invalid");
  await expect(page.locator("tr.counterexample")).toHaveCount(1);
  await expect(page.locator(".check summary")).toHaveText("✓ checked");
  await page.evaluate(() => document.fonts.ready);
  expect(downloaded(app)).toBeLessThan(900_000);
});

/** For each engine file, a link that loads it, and what is on the page once all has been fetched. */
const firstVisits = {};
for (const { name, volume, practice_volume, has_practice } of registry.tools) {
  firstVisits[volume] ??= [`tool=${name}`, ".check.passed"];
  if (has_practice) firstVisits[practice_volume] ??= [`tool=${name}&work=`, ".turn"];
}
// A graph takes a library of its own.
firstVisits["first_order with a graph"] = ["tool=prove", ".answer .graph svg"];

for (const [engineFile, [link, lastShown]] of Object.entries(firstVisits)) {
  test(`a first visit to ${engineFile} is within the budget too, even in Spanish`, async ({ app, page }) => {
    await app.visit(`#${link}&lang=es`);
    await page.locator("[data-verdict]").waitFor();
    await page.locator(lastShown).first().waitFor();
    await page.evaluate(() => document.fonts.ready);
    expect(downloaded(app)).toBeLessThan(900_000);
  });
}

test("typing is answered, and an error is marked and mended with a click", async ({ app, page }) => {
  await app.visit();
  await app.write("𝑝 | (q | ~p");
  await app.answers("error");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("(");
  await expect(page.locator(".diagnostics")).toContainText("never closed");
  await app.press("Write )");
  await app.answers("tautology");
  await expect(page.locator(".reading li")).toHaveText("p ∨ (q ∨ ¬p)");
  await page.getByRole("link", { name: "DPLL" }).click();
  await app.answers("sat");
  await app.editor.press("ControlOrMeta+a");
  await app.editor.press("Delete");
  await expect(app.summary).toContainText("Type a formula");
});

test("the player steps by button, key and scrubber, and marks both sides of a rewrite", async ({ app, page }) => {
  await app.open("nnf", "r & ~(p -> q)");
  await app.press("First");
  await app.press("Next");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-current=step] .title")).toHaveText("De Morgan");
  await expect(page.locator("mark.used")).toHaveText("¬(¬p ∨ q)");
  await expect(page.locator("mark.made")).toHaveText("(¬¬p ∧ ¬q)");
  await page.getByRole("slider").fill("3");
  await app.press("Play");
  await expect(page.locator(".player .count")).toHaveText("4 of 4");
  await page.getByLabel("Phase").check();
  await expect(page.locator(".player .count")).toHaveText("3 steps");
});

test("files open by picker and by drop, and markup stays text", async ({ app, page }) => {
  await app.visit();
  await app.upload(Buffer.from("\ufeffaño ∨ ¬año\r\n", "utf16le"));
  await app.answers("tautology");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["<img src=x>"], "page.txt"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await app.answers("error");
  await expect(app.editor).toHaveText("<img src=x>");
  await expect(page.locator("main img[src=x]")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the palette types without taking the focus, and nothing sticks out", async ({ app, page }) => {
    await app.visit();
    await app.write("p");
    for (const name of ["and", "not"]) await page.getByRole("button", { name, exact: true }).tap();
    await page.keyboard.type("p");
    await app.answers("contradiction");
    for (const tool of ["table", "cnf", "defcnf", "minimize", "dpll"]) {
      await app.open(tool, "(alpha <-> beta) xor (gamma -> delta & epsilon)");
      await expect(page.locator(".player")).toBeVisible();
      await expect(page.locator("[data-verdict]")).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});
