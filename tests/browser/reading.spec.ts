import { expect, test } from "./playground.ts";

test("a warning stands beside the verdict with its button, and tones down the mark", async ({ app, page }) => {
  await app.open("table", "~A&~B |- ~(AvB)");
  await app.answers("invalid");
  const headline = page.locator(".headline");
  await expect(headline.locator(".warning")).toContainText("is read as one name");
  await expect(headline.locator(".check summary")).toHaveText("checked as read");
  await expect(page.locator(".warning")).toHaveCount(1);
  await headline.getByRole("button", { name: /^Write/ }).click();
  await app.answers("valid");
  await expect(app.editor).toHaveText("~A&~B |- ~(A ∨ B)");
  await expect(headline.locator(".check.passed summary")).toHaveText("✓ checked");
  await expect(page.locator(".warning")).toHaveCount(0);
});
