import { readFileSync } from "node:fs";
import { expect, test } from "./playground.ts";

test("a shared link opens the same text, tool, options and step", async ({ app, page, browser }) => {
  await app.open("minimize", "(p + 1 = q) | ~r % 100% & more");
  await page.getByLabel("CNF", { exact: true }).check();
  await app.write("(p -> q) & (q -> r) % 100% + more");
  await app.answers("done");
  await page.getByRole("slider").fill("2");
  await app.press("Share");
  const other = await browser.newPage();
  await other.goto(await page.getByLabel("Link").inputValue());
  await expect(other.locator(".cm-content")).toHaveText("(p -> q) & (q -> r) % 100% + more");
  await expect(other.locator(".summary")).toContainText("Minimal CNF");
  await expect(other.locator("[aria-current=step] .number")).toHaveText("2");
  await other.close();
});

test("Back and Forward retrace tools and examples", async ({ app, page }) => {
  await app.visit();
  await app.write("p & ~p");
  await page.getByRole("link", { name: "DPLL" }).click();
  await app.answers("unsat");
  await page.getByRole("link", { name: "A wrong turn" }).click();
  await app.answers("sat");
  await page.goBack();
  await app.answers("unsat");
  await page.goBack();
  await app.answers("contradiction");
  await page.goForward();
  await expect(page.locator("h1")).toHaveText("DPLL");
});

test("a draft survives a reload, a link, an example and their editing", async ({ app, page }) => {
  await app.visit();
  await app.write("mine");
  await page.keyboard.type(" | ours");
  await page.reload();
  await expect(app.editor).toHaveText("mine | ours");
  await app.open("cnf", "theirs");
  await page.getByRole("link", { name: "Blow-up" }).click();
  await app.press("Back to my draft");
  await expect(app.editor).toHaveText("mine | ours");
  await app.open("cnf", "theirs");
  await app.write("theirs & edited");
  await page.goto("about:blank");
  await app.visit();
  await expect(app.editor).toHaveText("theirs & edited");
  await app.press("Drafts");
  await expect(page.locator(".draft code")).toHaveText(["theirs & edited", "mine | ours"]);
});

test("a damaged link gives a message and leaves the text", async ({ app, page }) => {
  await app.visit();
  await app.write("mine");
  await app.visit("#tool=cnf&text=%E2%8");
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(app.editor).toHaveText("mine");
});

test("a draft stored in format 1 opens", async ({ app, page }) => {
  const sample = readFileSync("tests/samples/draft-1.json", "utf8");
  await page.addInitScript((draft) => localStorage.setItem("tollens.draft.sample", draft), sample);
  await app.visit();
  await expect(app.editor).toHaveText("A'B + AB");
  await expect(app.summary).toContainText("Minimal CNF: 1 clause and 1 literal");
});

test("the page works, and says so, when storage is refused", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => JSON.parse("refused") }));
  await app.visit();
  await app.write("p | ~p");
  await app.answers("tautology");
  await expect(page.getByRole("alert")).toContainText("not being saved");
});
