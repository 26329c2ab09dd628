import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./playground.ts";

test("a presentation hides the next step and the answer until the clicker is pressed", async ({ app, page }) => {
  await app.open("nnf", "~(p -> q)");
  await app.answers("done");
  await app.press("Present");
  const shown = page.locator(".step .number:visible");
  await expect(shown).toHaveCount(0);
  await expect(page.locator(".result, .summary")).toHaveCount(0);
  for (const key of ["PageDown", " "]) await page.keyboard.press(key);
  await expect(shown).toHaveCount(2);
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".result")).toContainText("p ∧ ¬q");
  await page.keyboard.press("q");
  await expect(page.locator("svg.qr")).toBeVisible();
  await app.press("Close");
  await app.press("Stop presenting");
  await expect(app.editor).toBeVisible();
});

test("the snippet for a course page shows a compact page", async ({ app, page }) => {
  await app.open("table", 'p -> q % "><b>');
  await app.press("Share");
  await page.getByText("Put it in a course page").click();
  const snippet = await page.getByLabel("HTML for the page").inputValue();
  app.host.files.set("course.html", Buffer.from(`<meta charset="utf-8">${snippet}`));
  await page.goto(`${app.host.url}course.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".summary")).toContainText("Contingent");
  await expect(frame.locator("nav")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Tollens" })).not.toHaveAttribute("href", /view=/);
});

test("a table is saved as text, and its tree as pictures and in words", async ({ app, page }) => {
  await app.open("table", "p -> q");
  const saved = async (name) =>
    readFileSync(await (await Promise.all([page.waitForEvent("download"), app.press(name)]))[0].path());
  expect(String(await saved("CSV"))).toBe("\ufeffp,q,p → q\r\nT,T,T\r\nT,F,F\r\nF,T,T\r\nF,F,T\r\n");
  expect(String(await saved("LaTeX"))).toContain("\\(p \\to q\\)");
  expect(String(await saved("Save the drawing as SVG"))).toMatch(/^<svg xmlns.*@font-face.*data:.*→/s);
  expect(String((await saved("Save the drawing as PNG")).subarray(1, 4))).toBe("PNG");
  await app.press("In words");
  await expect(page.getByText("Node 3, under node 1: q")).toBeVisible();
  await expect(page.getByRole("math", { name: "p implies q" }).first()).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("nav:visible, .player:visible, .editor:visible")).toHaveCount(0);
});

test("the gallery is searched, and an example opens", async ({ app, page }) => {
  await app.visit();
  await app.press("Gallery");
  await page.getByRole("searchbox").fill("BARBER");
  await page.getByRole("dialog").getByRole("listitem").getByRole("button").click();
  await app.answers("unsat");
});

test.describe("in a Spanish browser", () => {
  test.use({ locale: "es-MX" });

  test("all is in Spanish, unless a link says otherwise", async ({ app, page }) => {
    await app.visit();
    await expect(app.summary).toContainText("Inválido: con llueve falso");
    await expect(page.locator("tbody tr").first()).toContainText("VV");
    await expect(page.locator("html")).toHaveAttribute("lang", "es");
    await app.open("cnf", "(p", "&lang=en");
    await expect(page.locator(".diagnostics")).toContainText("never closed");
    await app.press("Settings");
    await page.getByLabel("Español").check();
    await expect(page.locator(".diagnostics")).toContainText("no se cierra");
    expect(page.url()).toContain("lang=es");
  });
});

test("two tabs keep their own drafts, and one that cannot be read is mentioned and left alone", async ({
  app,
  page,
  context,
}) => {
  await app.visit();
  await app.write("first");
  await page.evaluate(() => localStorage.setItem("tollens.draft.later", '{"version":2}'));
  const other = await context.newPage();
  await other.goto(app.host.url);
  await expect(other.getByRole("alert")).toContainText("1 stored draft is damaged or from a newer version");
  await other.locator(".cm-content").fill("second");
  await app.write("third");
  const kept = await page.evaluate(() => Object.values(localStorage).join());
  for (const text of ["second", "third", '{"version":2}']) expect(kept).toContain(text);
});

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });
  const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

  test("after one visit, a tool that has not been used works with no server", async ({ app, page }) => {
    await app.visit();
    await isKept(page);
    app.host.close();
    await page.goto("about:blank");
    await app.open("presburger", "exists x. 2x = 7", "&lang=es");
    await expect(app.summary).toContainText("Falso");
    await app.open("skolem", "exists x. P(x)", "&work=P(c)&lang=en");
    await expect(app.summary).toContainText("Finished");
  });

  test("a new version waits to be asked for, and the draft is there afterwards", async ({ app, page }) => {
    await app.visit();
    await isKept(page);
    await page.reload();
    await app.write("my & draft");
    app.host.files.set("sw.js", Buffer.from(`${app.host.files.get("sw.js")}\n// A later version.`));
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await Promise.all([page.waitForEvent("load"), app.press("Reload")]);
    await expect(app.editor).toHaveText("my & draft");
  });
});

test("the single file works from disk, and asks for nothing else", async ({ page }) => {
  const file = pathToFileURL(resolve("dist/tollens.html")).href;
  const asked = new Set();
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || asked.add(request.url().split("#")[0]));
  for (const [fragment, said] of [
    ["tool=prove&text=forall x. P(x) |- P(a)", "Valid"],
    ["tool=cnf&text=p->q&work=~p|q&lang=es", "Terminado"],
  ]) {
    await page.goto(`${file}#${fragment}`);
    await expect(page.locator(".summary")).toContainText(said);
  }
  expect([...asked]).toEqual([file]);
});
