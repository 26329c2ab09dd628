import { readFileSync } from "node:fs";
import { expect, test } from "./playground.ts";

async function write(page, line) {
  await page.getByLabel("Your next line").fill(line);
  await page.keyboard.press("Enter");
}

test("a student solves a CNF task with one mistake and one hint, and the link replays it", async ({
  app,
  page,
  browser,
}) => {
  await app.open("cnf", "~(p & q) -> r");
  await app.press("Your turn");
  await write(page, "(~p & ~q) -> r");
  await expect(page.locator(".attempt.wrong")).toContainText("Half of De Morgan");
  await expect(page.locator(".attempt.wrong")).toContainText("your line holds and the one before fails");
  await expect(page.getByLabel("Your next line")).toHaveValue("(~p & ~q) -> r");
  await write(page, "(p & q) | r");
  await expect(app.summary).toContainText("Equivalent, but not yet in CNF");
  await app.press("Hint");
  await expect(page.locator(".advice")).toContainText("Look at");
  await write(page, "(r | p) & (q | r)");
  await expect(app.summary).toHaveText("Finished: this is in CNF.");
  await expect(page.locator(".attempt.finished")).toContainText("Distribution");

  const other = await browser.newPage();
  await other.goto(page.url());
  await expect(other.getByText("1 mistake, 1 hint")).toBeVisible();
  await other.goto(page.url().replace("q%20%7C%20r%29", "q%29"));
  await expect(other.locator(".summary")).toContainText("Not right");

  await app.press("Solution");
  await expect(app.summary).toContainText("Conjunctive normal form");
  await app.press("Your turn");
  await app.press("Undo");
  await expect(app.summary).toContainText("not yet");
});

test("a table is filled in by keyboard, and a pair of clauses is chosen by clicking", async ({ app, page }) => {
  await app.open("table", "~p", "&work=");
  await page.getByRole("button", { name: "not p in row 1: True" }).press("Enter");
  await expect(page.locator(".attempt.wrong").first()).toContainText("A negation is true");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "not p in row 2: True" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(app.summary).toContainText("every cell is right");

  await app.open("resolution", "p, ~p | q, ~q", "&work=");
  for (const number of [0, 1, 2, 3]) await page.locator("button.token").nth(number).click();
  await expect(app.summary).toContainText("there is no model");
});

test("a teacher's sheet opens in a fresh browser, from its link and from its file", async ({ app, page, browser }) => {
  const markup = "<img src=x onerror=alert(1)> & more";
  await app.open("nnf", "~(p | q)");
  await app.press("Sheets");
  await app.press("Add what is in the editor");
  await page.getByLabel("The sheet’s title").fill(markup);
  await page.getByLabel("Prompt").fill(markup);
  await app.press("Make a random task");
  await expect(page.getByRole("group", { name: "Task 2" })).toBeVisible();
  const link = await page.getByRole("textbox", { name: "The sheet’s link" }).inputValue();
  const [file] = await Promise.all([page.waitForEvent("download"), app.press("Save as a file")]);

  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.locator(".sheet :is(h2, .prompt)")).toHaveText([markup, markup]);
  await expect(student.getByText("not secure grading")).toBeVisible();
  await write(student, "~p & ~q");
  await student.getByRole("button", { name: "Task 1, finished" }).waitFor();
  await student.getByRole("button", { name: /Task 2/ }).click();
  await student.reload();
  await expect(student.locator(".summary")).toContainText("until it is in CNF");
  await expect(student.getByRole("button", { name: "Task 1, finished" })).toBeVisible();

  await page.reload();
  await app.press("Sheets");
  await expect(page.getByLabel("The sheet’s title")).toHaveValue(markup);
  await app.press("Close");
  const saved = readFileSync(await file.path(), "utf8");
  await app.upload(saved.slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("This sheet is damaged");
  await expect(app.editor).toHaveText("~(p | q)");
  await app.upload(saved);
  await expect(page.locator(".sheet li")).toHaveCount(2);
});

test("a sheet and some work, stored in format 1, open", async ({ app, page }) => {
  const [{ link, ...sheet }, work] = ["sheet-1", "work-1"].map((name) =>
    JSON.parse(readFileSync(`tests/samples/${name}.json`, "utf8")),
  );
  const stored = { ...work, "tollens.sheet.a": sheet };
  await page.addInitScript(
    (all) => Object.entries(all).map(([key, value]) => localStorage.setItem(key, JSON.stringify(value))),
    stored,
  );
  await app.visit(link);
  await expect(app.summary).toContainText("Equivalent, but not yet");
  await app.press("Sheets");
  await expect(page.getByLabel("The sheet’s title")).toHaveValue(sheet.title);
});
