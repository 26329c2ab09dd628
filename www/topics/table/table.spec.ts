import { chain, expect, test } from "../../../tests/browser/playground.ts";

test("any of a billion rows can be reached", async ({ app, page }) => {
  await app.open(
    "table",
    chain(30, " | ", (n) => `p${n}`),
  );
  await app.answers("contingent");
  await page.locator(".rows").press("End");
  await expect(page.locator("tbody tr").last()).toHaveText(`1,073,741,824${"F".repeat(31)}`);
  await page.getByRole("spinbutton").fill("536870913");
  await expect(page.locator("tbody tr").first()).toHaveText(`536,870,913F${"T".repeat(30)}`);
  await page.locator(".rows").press("ArrowDown");
  await expect(page.locator("tbody th").first()).toHaveText("536,870,914");
  await page.getByLabel("Where it fails").check();
  await expect(page.locator("tbody tr")).toHaveCount(1);
});

test("a chain can be checked as a derivation, and read as a formula again", async ({ app, page }) => {
  await app.open("table", "p → q\n≡ ¬p ∨ q\n≡ p ∨ ¬q");
  await app.press("Check it as a derivation");
  await expect(page.locator(".remarks")).toContainText("Link 2 of 2 fails");
  await page.reload();
  await expect(app.summary).toContainText("Not correct");
  await app.press("Read it as one biconditional");
  await expect(app.summary).toContainText("Contingent");
});
