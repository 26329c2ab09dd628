import { chain, expect, test } from "../../../tests/browser/playground.ts";

test("don't-cares are marked in the map and in the table", async ({ app, page }) => {
  const text = "F(A, B, C) = Σm(1, 3, 5) + d(6, 7)";
  await app.open("minimize", text);
  await expect(page.locator(".result p")).toHaveText("C");
  await expect(page.locator('.karnaugh [data-value="any"]')).toHaveText(["X", "X"]);
  await app.open("table", text);
  await expect(page.locator('tr:has([data-value="any"]) th')).toHaveText(["m7", "m6"]);
});

test("an explosion names the tool that copes, which lists its definitions", async ({ app, page }) => {
  await app.open(
    "cnf",
    chain(30, " | ", (n) => `(a${n} & b${n})`),
  );
  await app.answers("unknown");
  await app.press("Open it in Definitional CNF");
  await app.answers("done");
  await expect(page.locator(".definitions tbody tr").first()).toContainText("a0 ∧ b0");
});
