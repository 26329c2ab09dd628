import { readFileSync } from "node:fs";
import { expect, pigeons, test } from "./playground.ts";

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

test("pointing at the text lights its clauses", async ({ app, page }) => {
  await app.open("dp", "p <-> q\nr | s", "&steps=1");
  await app.answers("sat");
  await page.locator(".cm-line").first().getByText("q").hover();
  await expect(page.locator(".clause[data-lit]")).toHaveText(["{¬p, q}", "{p, ¬q}"]);
  await app.summary.hover();
  await expect(page.locator("[data-lit]")).toHaveCount(0);
});

test("CDCL follows given decisions, and shows the cut and the backjump", async ({ app, page }) => {
  await app.open("cdcl", "{a, b}, {a, c, g}, {~b, ~c, d}, {~d, e, h}, {~d, f}, {~e, ~f}, {k, m}");
  await page.getByLabel("Decide in this order").fill("~g, ~h, k, ~a");
  await page.keyboard.press("Enter");
  await expect(page.locator(".node.point")).toHaveText("d@4");
  await expect(page.locator(".cut-line")).toBeVisible();
  await expect(page.locator(".edge.cut")).toHaveCount(3);
  await page.getByRole("slider").fill("15");
  await expect(page.locator(".step[aria-current]")).toContainText("Backjump to level 2");
  await expect(page.locator(".trail dd")).toHaveText(["¬g", "¬h"]);
  await page.waitForURL(/step=15/);
  await page.reload();
  await expect(page.locator(".step[aria-current]")).toContainText("Backjump to level 2");
});

test("a generated problem is refuted with a drawn proof, which can be saved", async ({ app, page }) => {
  await app.open("resolution", "p");
  await app.press("Generate");
  await page.getByLabel("Pigeons").fill("99");
  await app.press("Write it");
  await expect(page.locator(".generate")).toContainText("from 2 to 26");
  await page.getByLabel("Pigeons").fill("2");
  await app.press("Write it");
  await app.answers("unsat");
  await expect(app.editor).toContainText("pigeon b: b_1");
  await expect(page.locator(".refutation li")).toHaveCount(5);
  await expect(page.locator(".refutation .node")).toHaveCount(5);
  const [download] = await Promise.all([page.waitForEvent("download"), app.press("DIMACS")]);
  expect(readFileSync(await download.path(), "utf8")).toBe("c 1 a_1\nc 2 b_1\np cnf 2 3\n1 0\n2 0\n-1 -2 0\n");
});
