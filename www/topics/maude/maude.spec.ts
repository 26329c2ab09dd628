import { expect, nested, test } from "../../../tests/browser/playground.ts";

const DOUBLE = `fmod M is protecting NAT . op d : Nat -> Nat . vars X Y : Nat .
eq d(0) = 0 . eq d(s X) = s s d(X) . endfm
reduce d(2) .
solve d(X) + Y =? 5 .`;

test("an equation gives more solutions on demand, and another command can be picked", async ({ app, page }) => {
  await app.open("equations", DOUBLE);
  await app.answers("sat");
  await expect(page.locator(".solutions tbody tr")).toHaveCount(1);
  await app.press("More solutions");
  await expect(page.locator(".solutions tr")).toHaveText(["#YX", "150", "231", "312"]);
  await expect(page.locator(".tree")).toContainText("no such numbers");
  await page.getByRole("button", { name: "reduce d(2)" }).click();
  await app.answers("done");
  await expect(page.locator(".result p")).toHaveText("4");
  await page.setViewportSize({ width: 360, height: 740 });
  await app.press("Go to step 1");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a thousand levels of terms fit in the worker's stack", async ({ app }) => {
  const module = "fmod M is sort S . op a : -> S . op f : S -> S . op g : S -> S . var X : S . eq g(X) = X . endfm";
  for (const [text, verdict] of [
    [`${module} reduce ${nested("g(", "a", ")")} .`, "done"],
    [`${module} solve ${nested("f(", "X", ")")} =? ${nested("f(", "a", ")")} .`, "sat"],
  ]) {
    await app.open("equations", text, "&steps=5");
    await app.answers(verdict);
  }
});
