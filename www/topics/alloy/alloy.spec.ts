import { expect, test } from "../../../tests/browser/playground.ts";

test("a command is picked, and its instances are walked through and questioned", async ({ app, page }) => {
  await app.open("alloy", "sig A { r: one A }\nrun {} for exactly 2 A\ncheck { some A implies some r }");
  await app.answers("done");
  await expect(page.locator(".commands .outcome")).toHaveText(["Instance", "No counterexample"]);
  await expect(page.locator(".instance .node")).toHaveCount(2);
  await app.press("Next instance");
  await expect(page.locator(".instance h2")).toHaveText("Instance 2");
  await page.getByLabel("An expression or a formula").fill("#r");
  await app.press("Evaluate");
  await expect(page.locator(".evaluator output")).toHaveText("2");
  await page.locator(".commands li button").last().click();
  await expect(page.locator(".findings")).toContainText("holds alone");
  await expect(page.locator(".cm-core").first()).toHaveText("r: one A");
  await expect(page.locator(".commands .outcome").first()).toHaveText("Instance");
});

test("a scope that is too small is raised with one click", async ({ app, page }) => {
  await app.open("alloy", "sig A {}\ncheck { #A < 4 } for 3");
  await expect(page.locator(".findings")).toContainText("too small");
  await app.press("Run it for 4");
  await expect(app.summary).toContainText("Counterexample");
  await expect(app.editor).toContainText("for 4");
});

test("a hard check is hot on its text, and can be stopped and continued", async ({ app, page }) => {
  await app.visit();
  await page.getByRole("link", { name: "Alloy", exact: true }).click();
  await app.answers("done");
  await page.getByRole("link", { name: /Ramsey/ }).click();
  await expect(page.locator(".cm-heat").first()).toBeVisible();
  await app.press("Stop");
  await app.answers("unknown");
  await expect(page.locator(".hottest")).toContainText("knows");
  await app.press("Continue");
  await expect(page.locator(".running")).toBeVisible();
});
