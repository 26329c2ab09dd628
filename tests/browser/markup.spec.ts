import { readFileSync } from "node:fs";
import { pack } from "../../www/state/packing.ts";
import { expect, test } from "./playground.ts";

/** It has no blank, bracket or quotation mark, so every language takes it for one name. */
const MARKUP = "<img/src=x/onerror=alert>";

const TEXTS = [
  ...["table", "minimize", "defcnf", "dpll", "cdcl", "resolution", "core", "hotcore", "petri"].map((tool) => [
    tool,
    `fof('${MARKUP}', axiom, ('${MARKUP}' | q) & ~'${MARKUP}' & ~q).`,
  ]),
  ...["prove", "tableau"].map((tool) => [tool, `fof('${MARKUP}', axiom, '${MARKUP}'(a) & r(a, '${MARKUP}b')).`]),
  ["presburger", `(declare-const |${MARKUP}| Int) (assert (> |${MARKUP}| 1)) (check-sat)`],
  ["petri", `<pnml><net id="n"><place id="p"><name><text><![CDATA[${MARKUP}]]></text></name></place></net></pnml>`],
  [
    "equations",
    `fmod M is sort S . ops ${MARKUP} b : -> S . op f : S -> S . eq f(b) = ${MARKUP} . endfm solve f(X:S) =? ${MARKUP} .`,
  ],
];

const isHarmless = (page) => expect(page.locator("img[src=x], [onerror]")).toHaveCount(0);

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path(), "utf8");
}

test("markup in a name stays text in every view, drawing and document", async ({ app, page }) => {
  test.slow();
  for (const [tool, text] of TEXTS) {
    await app.open(tool, text, "&step=2");
    await expect(page.locator("[data-verdict]:not([data-verdict=error])"), tool).toBeVisible();
    // SMT-LIB's names are made into plain ones.
    expect(String(await page.locator(".reading, .answer").allTextContents()), tool).toContain(
      tool === "presburger" ? "_img_src" : MARKUP,
    );
    for (const button of await page.getByRole("button", { name: "In words" }).all()) await button.click();
    await isHarmless(page);
    const picture = page.getByRole("button", { name: "Save the drawing as SVG" }).first();
    if (await picture.count()) expect(await saved(page, picture), tool).not.toContain("<img");
    const markdown = await saved(page, page.getByRole("button", { name: "Markdown" }));
    expect(markdown.replace(/(`+)[^`]*\1/g, "").replaceAll("\\<", ""), tool).not.toContain("<img");
    await page.goto("about:blank");
  }
});

test("markup in a title, a file's name or an error stays text", async ({ app, page }) => {
  const sheet = JSON.parse(readFileSync("tests/samples/sheet-1.json", "utf8"));
  await app.visit(`#s1=${pack(JSON.stringify({ ...sheet, title: MARKUP }))}&task=1`);
  await expect(page.locator(".sheet")).toContainText(MARKUP);
  await isHarmless(page);
  await app.open("alloy", "sig A {}", `&evaluate=${encodeURIComponent(MARKUP)}`);
  await expect(page.locator(".evaluator input")).toHaveValue(MARKUP);
  await app.upload(" ".repeat(2 << 20) + MARKUP, MARKUP);
  await expect(page.locator(".attachment")).toContainText(MARKUP);
  await isHarmless(page);
});

test("the policy would stop a script even if markup got through", async ({ app, page, browser }) => {
  const other = await browser.newPage();
  await other.goto(app.host.url);
  const violation = await other.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.violatedDirective));
        document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
      }),
  );
  expect([violation, await other.evaluate(() => window.ran)]).toEqual(["script-src-elem", undefined]);
  await Promise.all([other.close(), page.close()]);
});
