import { chain, expect, nested, pigeons, test } from "./playground.ts";

test("a long run shows progress, stops, continues, and gives way to new text", async ({ app, page }) => {
  await app.open("dpll", pigeons(13));
  await expect(page.locator(".running")).toContainText("splits");
  await expect(page.locator(".tree")).toBeVisible();
  await expect(page.locator("[data-verdict]")).toHaveCount(0);
  await app.press("Stop");
  await app.answers("unknown");
  await expect(page.locator(".tree")).toBeVisible();
  await app.press("Continue");
  await expect(page.locator(".running")).toBeVisible();
  await app.write("p");
  await app.answers("sat");
  await expect(page.locator(".tree text")).toHaveText(["●", "p", "✓"]);
});

test("a worker that fails is replaced, and the text is intact", async ({ app, page }) => {
  await app.visit();
  await app.answers("invalid");
  // The engine reads the clock in every slice, so this unwinds it just as a panic's trap does.
  await page.workers()[0].evaluate(() => {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await app.write("p | ~p");
  await expect(app.summary).toContainText("Internal error");
  await expect(app.editor).toHaveText("p | ~p");
  await app.press("Try again");
  await app.answers("tautology");
});

test("Stop works even if the worker cannot hear it", async ({ app, page }) => {
  await app.open("dpll", pigeons(13));
  await expect(page.locator(".running")).toContainText("splits");
  await page.workers()[0].evaluate(() => {
    performance.now = () => {
      for (const end = Date.now() + 60_000; Date.now() < end; );
    };
  });
  await app.press("Stop");
  await app.answers("unknown");
  await app.write("p & ~p");
  await app.answers("unsat");
});

test("a thousand levels fit in the browser's stack, and more are refused", async ({ app }) => {
  for (const [tool, text, verdict] of [
    ["table", nested("(", "p", ")"), "contingent"],
    ["cnf", nested("~(p & ", "q", ")"), "done"],
    ["dpll", nested("(q <-> p -> q | p & ", "q", ")"), "sat"],
    ["nnf", `~P(${nested("f(", "x", ")", 999)}) | ~P(${nested("f(", "x", ")", 999)})`, "done"],
    ["simplify", `forall x. ${nested("(1 + ", "x", ")", 999)} = y`, "done"],
    ["nnf", `~${nested("exists x. ", "P(x)", "", 990)}`, "done"],
    ["dnf", chain(490, " & ", (n) => `~~p${n}`), "done"],
  ]) {
    await app.open(tool, text);
    await expect(app.editor).toContainText(text.slice(0, 20));
    await app.answers(verdict);
  }
  for (const text of ["(".repeat(100_000), `P(${"f(".repeat(1500)}x${")".repeat(1501)}`]) {
    await app.open("table", "p");
    await app.answers("contingent");
    await app.open("table", text);
    await expect(app.summary.locator("..")).toContainText("1,000 levels");
  }
});

test("a long chain is answered", async ({ app, page }) => {
  await app.open("dpll", "p & ~p");
  await app.answers("unsat");
  await app.upload(chain(100_000, "&", (n) => `p${n}`));
  await app.answers("sat");
  await expect(page.locator(".more").first()).toContainText("99,900");
});

test("a large file is solved outside the editor, and one past the limit is refused", async ({ app, page }) => {
  await app.open("dpll", "mine");
  await app.upload(
    `p cnf 100000 100001\n1 0\n${chain(99_999, "\n", (n) => `-${n + 1} ${n + 2} 0`)}\n-100000 0`,
    "<b>.cnf",
  );
  await app.answers("unsat");
  await expect(page.locator(".attachment")).toContainText("<b>.cnf");
  await app.press("Close the file");
  await expect(app.editor).toHaveText("mine");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 << 20).fill(32)], "long.txt"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(page.locator(".diagnostics")).toContainText("64 MB");
});
