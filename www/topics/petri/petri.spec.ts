import { readFileSync } from "node:fs";
import { expect, test } from "../../../tests/browser/playground.ts";

test("the game is won by clicking, with a choice, a merge and an undo", async ({ app, page }) => {
  await app.open("petri", "<-: p, q> <p -: q> <q -: p> <p, q -:>", "&mode=play");
  const move = async (...names) => {
    const before = await page.locator(".step").count();
    for (const name of names) await page.getByRole("button", { name }).first().click();
    await expect(page.locator(".step")).toHaveCount(before + 1);
  };
  await expect(page.locator(".transition.enabled text")).toHaveText(["t1"]);
  for (const name of ["t1", "t2", "Place q", "t3", "t1"]) await move(name);
  await move("t2", /from colour 5/);
  await expect(page.locator(".colours li")).toHaveText(["4 p", "6 q ∨ q"]);
  await move("t4");
  await app.press("Undo");
  await expect(page.locator(".step")).toHaveCount(6);
  await move("Place q");
  await move("t4");
  await app.answers("unsat");
  await expect(app.summary).toContainText("the marking is empty again");
  await expect(page.locator(".tree")).toBeVisible();
});

test("drawing, matrix, text and link stay in step", async ({ app, page }) => {
  await app.open("petri", "p\np -> q");
  await app.answers("sat");
  for (const name of ["+ Transition", "+ Arc", "Place q", "Transition t3"]) await app.press(name);
  await expect(app.editor).toContainText("<q -: >");
  await app.answers("unsat");
  await page.locator(".incidence tbody tr").last().getByRole("button").last().click();
  await expect(app.editor).toContainText("< -: >");
  await app.press("Undo");
  await expect(app.editor).toContainText("<q -: >");

  const node = page.getByRole("button", { name: "Place p" });
  const before = await node.getAttribute("transform");
  await node.dragTo(page.locator(".net"), { targetPosition: { x: 30, y: 20 } });
  await expect(node).not.toHaveAttribute("transform", before);
  await node.press("ArrowDown");
  const after = await node.getAttribute("transform");
  await expect.poll(() => decodeURIComponent(page.url())).toContain(`p:${after.match(/-?\d+/g).join()}`);
  await page.reload();
  await expect(node).toHaveAttribute("transform", after);
  await node.press("Enter");
  await node.press("Delete");
  await expect(app.editor).not.toContainText("p,");
});

test("an invariant lights its subnet and is tested", async ({ app, page }) => {
  await app.open("petri", "<-: p, q> <p, q -:> <-: r>");
  await app.press("t1 + t2");
  await expect(page.locator(".transition.faint text")).toHaveText(["t3"]);
  await expect(page.locator(".invariants output")).toContainText("not a valid one");
});

test("a net with its layout and its moves, stored in format 1, opens", async ({ app, page }) => {
  const { link, places, transitions, moves } = JSON.parse(readFileSync("tests/samples/net-1.json", "utf8"));
  await app.visit(link);
  for (const [kind, nodes] of Object.entries({ Place: places, Transition: transitions })) {
    for (const [name, [x, y]] of Object.entries(nodes)) {
      await expect(page.getByRole("button", { name: `${kind} ${name}` })).toHaveAttribute(
        "transform",
        `translate(${x} ${y})`,
      );
    }
  }
  await expect(page.locator(".steps .number")).toHaveCount(moves);
});
