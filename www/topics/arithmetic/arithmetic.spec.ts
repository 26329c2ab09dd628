import { expect, test } from "../../../tests/browser/playground.ts";

test("bounds are drawn, and one click tries the other numbers", async ({ app, page }) => {
  await app.open("dlo", "exists x. 0 < x < 1");
  await expect(app.summary).toContainText("True");
  await expect(page.getByRole("img", { name: "Below x: 0. Above it: 1." })).toBeVisible();
  await app.press("Try it in the integers");
  await expect(app.summary).toContainText("False: this fails in the integers");
});

test("a script's core is marked, and the deepest input fits in the browser's stack", async ({ app, page }) => {
  await app.open("presburger", "(declare-const x Int)\n(assert (< 0 x))\n(assert (< x 9))\n(assert (< x 1))");
  await app.answers("unsat");
  expect((await page.locator(".cm-core").allTextContents()).join("")).toBe("(< 0 x)(< x 1)");
  await app.write(`(declare-const x Int)(assert (< x ${"(+ 1 ".repeat(490)}x${")".repeat(490)}))`);
  await app.answers("sat");
  await app.write(`exists x. ${"(x < y | y < 2x & ".repeat(95)}x = 1${")".repeat(95)}`);
  await app.answers("done");
  await app.write(`exists x. ${"-".repeat(990)}x = y`);
  await expect(app.summary).toContainText("Always true");
  await app.write(`${"(x < y | y < 2x & ".repeat(990)}x = 1${")".repeat(990)} |- x < 0`);
  await app.answers("invalid");
});
