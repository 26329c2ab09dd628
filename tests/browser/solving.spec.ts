import { expect, test } from "./playground.ts";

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

test("sets come one solution at a time, with their diagrams", async ({ app, page }) => {
  await app.open("sets", "comp(F, {[a,x],[b,x]}, {[1,x]}) & pfun(F) & dom(F, {1})", "&solutions=1");
  await app.answers("sat");
  await expect(page.locator(".written")).toContainText("F = {[1,a]}");
  await expect(page.locator(".arrow-diagram").first().locator("rect")).toHaveCount(3);
  await app.press("Next solution");
  await expect(page.locator(".written")).toContainText("F = {[1,b]}");
  await expect(page.getByRole("button", { name: "Next solution" })).toBeDisabled();
  await app.write("X in A\n1 in B\nA = {}");
  await app.answers("unsat");
  await expect(page.locator(".cm-core")).toHaveText(["X in A", "A = {}"]);
});

test("a thousand levels fit in the worker's stack", async ({ app }) => {
  const nested = (open: string, inner: string, close: string): string => open.repeat(1000) + inner + close.repeat(1000);
  const module = "fmod M is sort S . op a : -> S . op f : S -> S . op g : S -> S . var X : S . eq g(X) = X . endfm";
  for (const [tool, text, verdict] of [
    ["equations", `${module} reduce ${nested("g(", "a", ")")} .`, "done"],
    ["equations", `${module} solve ${nested("f(", "X", ")")} =? ${nested("f(", "a", ")")} .`, "sat"],
    ["sets", `${nested("{", "X", "}")} neq ${nested("{", "1", "}")} & X = 1`, "unsat"],
    ["sets", `${nested("[1,", "X", "]")} = Y`, "sat"],
    ["sets", nested("(X = 1 or X = 2 & ", "X = 3", ")"), "sat"],
  ]) {
    await app.open(tool, text, "&steps=5");
    await app.answers(verdict);
  }
});
