import { expect, nested, test } from "../../../tests/browser/playground.ts";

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

test("a thousand levels of sets fit in the worker's stack", async ({ app }) => {
  for (const [text, verdict] of [
    [`${nested("{", "X", "}")} neq ${nested("{", "1", "}")} & X = 1`, "unsat"],
    [`${nested("[1,", "X", "]")} = Y`, "sat"],
    [nested("(X = 1 or X = 2 & ", "X = 3", ")"), "sat"],
  ]) {
    await app.open("sets", text, "&steps=5");
    await app.answers(verdict);
  }
});
