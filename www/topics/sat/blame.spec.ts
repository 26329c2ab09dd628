import { expect, pigeons, test } from "../../../tests/browser/playground.ts";

test("on 14 pigeons the heat is live, survives Stop, and typing gets through", async ({ app, page }) => {
  await app.open("hotcore", pigeons(13));
  await expect(page.locator(".cm-heat").first()).toBeVisible();
  await expect(page.locator("[data-verdict]")).toHaveCount(0);
  await expect(page.locator(".hottest")).toContainText("estimate");
  const ranking = () => page.locator(".hottest meter").evaluateAll((meters) => meters.map(({ value }) => value));
  const first = await ranking();
  await expect.poll(ranking).not.toEqual(first);

  await app.editor.click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.type("first: ");
  await expect(page.locator(".cm-line").first()).toContainText("first: p0_0");
  await expect(page.locator(".cm-heat").first()).toBeVisible();

  await app.press("Stop");
  await app.answers("unknown");
  await expect(page.locator(".cm-heat").first()).toBeVisible();
  const conflicts = async (where) =>
    Number((await page.locator(where).innerText()).match(/([\d,]+) conflict/)[1].replaceAll(",", ""));
  const stoppedAt = await conflicts(".remarks");
  await app.press("Continue");
  await expect.poll(() => conflicts(".running")).toBeGreaterThan(stoppedAt);
});

test("the estimate gives way to the core and its plot", async ({ app, page }) => {
  await app.open("hotcore", pigeons(6));
  await app.answers("unsat");
  await expect(page.locator(".cm-core").first()).toBeVisible();
  await expect(page.locator(".cm-heat")).toHaveCount(0);
  await expect(page.locator(".accuracy polyline")).toHaveCount(2);
});

test("a minimal core is marked down to the conjunct, and repairs light their lines", async ({ app, page }) => {
  await app.open("core", "r & p\np -> q\ns\n~q");
  await app.answers("unsat");
  await expect(page.locator(".cm-core")).toHaveText(["p", "p -> q", "~q"]);
  await app.press("List repairs");
  await expect(page.locator(".listing li")).toHaveText(["Remove p in line 1", "Remove line 2", "Remove line 4"]);
  await page.getByText("Remove line 2").hover();
  await expect(page.locator(".cm-spotlight")).toHaveText("p -> q");
});
