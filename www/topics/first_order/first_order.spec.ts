import { expect, test } from "../../../tests/browser/playground.ts";

test("a propositional tool hands quantifiers to the prover, whose countermodel opens in Evaluate", async ({
  app,
  page,
}) => {
  await app.open("table", "forall x. exists y. R(x, y) |- exists y. forall x. R(x, y)");
  await app.answers("error");
  await app.press("Open it in Prove or refute");
  await app.answers("invalid");
  await expect(page.locator(".structure circle")).toHaveCount(2);
  await expect(page.locator(".structure td")).toHaveCount(4);
  await app.press("Evaluate in it");
  await app.answers("false");
  await expect(app.summary).toContainText("It is a countermodel");
  await expect(page.locator(".steps")).toContainText("A witness is");
  await page.goBack();
  await app.answers("invalid");
});

test("pointing at a variable lights its quantifier and scope", async ({ app, page }) => {
  await app.open("prenex", "(forall x. P(x) & exists x. Q(x)) | R(x)");
  await app.answers("done");
  await expect(page.locator(".scopes .free")).toHaveCount(1);
  await page.locator(".scopes .bound").last().hover();
  expect((await page.locator(".in-scope").allTextContents()).join("")).toBe("∃x Q(x)");
  await expect(page.locator(".cm-spotlight")).toHaveText("exists x. Q(x)");
});

test("a proof marks just the premises that it uses, and a tableau grows with its steps", async ({ app, page }) => {
  await app.open("prove", "forall x. M(x) -> D(x)\nR(b)\nM(s)\n|- D(s)");
  await app.answers("valid");
  await expect(page.locator(".cm-core")).toHaveText(["forall x. M(x) -> D(x)", "M(s)", "D(s)"]);
  await expect(page.locator(".refutation ol")).toContainText("x ↦ s");
  await page.getByRole("link", { name: "Tableau", exact: true }).click();
  await expect(page.locator(".tree .closed")).toHaveCount(2);
  await app.press("First");
  await expect(page.locator(".tree text")).toHaveCount(4);
});

test("a search that cannot end can be stopped, and an include is explained", async ({ app, page }) => {
  await app.open("prove", "∀x∃y L(x,y)\n∀x ~L(x,x)\n∀x∀y∀z (L(x,y) & L(y,z) -> L(x,z))");
  await expect(page.locator(".running")).toContainText("no model has fewer");
  await app.press("Stop");
  await app.answers("unknown");
  await app.write("include('Axioms/SET001.ax').");
  await expect(page.locator(".diagnostics")).toContainText("Put its formulas in place");
});

test("the deepest terms and formulas fit in the browser's stack", async ({ app }) => {
  const deep = (core) => `${"f(".repeat(998)}${core}${")".repeat(998)}`;
  const instance = `forall x. P(${deep("x")})\n|- P(${deep("a")})`;
  for (const [tool, text, verdict] of [
    ["prove", instance, "valid"],
    ["unify", `${deep("x")} = ${deep("y")}, x = g(y)`, "unsat"],
    ["tableau", `${instance.replace("|-", "a = b\n|-").replace("(a)", "(b)")}`, "valid"],
    ["evaluate", `domain := {a}\nf := {a -> a}\n${deep("a")} != a`, "false"],
    ["herbrand", instance, "valid"],
    ["skolem", `${"~(p & ".repeat(990)}exists x. P(${deep("x")})${")".repeat(990)}`, "done"],
    ["prove", `fof(a, axiom, ${"~".repeat(999)}p(${deep("a")})).`, "sat"],
  ]) {
    await app.open(tool, text);
    await app.answers(verdict);
  }
});

test("a fix chooses which names are variables, and the option shows it", async ({ app, page }) => {
  await app.open("prove", "-dog(X) | barks(X).\ndog(rex).\n-barks(rex).");
  await app.answers("sat");
  await app.press("Capitalised names are the variables");
  await app.answers("unsat");
  await expect(page.getByRole("radio", { name: "Capitals" })).toBeChecked();
});
