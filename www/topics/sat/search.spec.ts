import { readFileSync } from "node:fs";
import { expect, test } from "../../../tests/browser/playground.ts";

test("DPLL strikes out clauses, grows its tree, and marks what it used", async ({ app, page }) => {
  await app.open("dpll", "p | q\n~p | q\nr\np | ~q\n~p | ~q", "&step=3");
  await app.answers("unsat");
  await expect(page.locator("[aria-current=step] del.clause")).toHaveText(["{p, q}", "{p, ¬q}"]);
  await expect(page.locator(".tree text")).toHaveText(["●", "r", "p"]);
  await app.press("Last");
  await expect(page.locator(".tree .closed")).toHaveCount(2);
  await expect(page.locator(".cm-core")).toHaveText(["p | q", "~p | q", "p | ~q", "~p | ~q"]);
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
