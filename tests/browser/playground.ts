import { test as base, expect } from "@playwright/test";
import { hostSite } from "../../scripts/host.ts";

export { expect };

/** A topic's tests may be given a server that is already running. The common tests need the built site's own host. */
function findHost() {
  const url = process.env.TOLLENS_URL;
  return url ? { url, close() {} } : hostSite();
}

/** `app` drives the page. A test fails if the page throws, breaks its policy or reaches for another origin. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const host = await findHost();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on(
      "request",
      (request) =>
        /^(data|blob):/.test(request.url()) || request.url().startsWith(host.url) || faults.push(request.url()),
    );
    const editor = page.locator(".cm-content");
    await use({
      host,
      editor,
      summary: page.locator(".summary"),
      visit: (fragment = "") => page.goto(host.url + fragment),
      open: (tool, text, more = "") => page.goto(`${host.url}#tool=${tool}&text=${encodeURIComponent(text)}${more}`),
      answers: (verdict) => expect(page.locator("[data-verdict]")).toHaveAttribute("data-verdict", verdict),
      press: (name) => page.getByRole("button", { name, exact: true }).click(),
      upload: (buffer, name = "problem.txt") =>
        page.locator("[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(buffer) }),
      async write(text) {
        await editor.click();
        await page.keyboard.press("ControlOrMeta+a");
        await page.keyboard.insertText(text);
      },
    });
    host.close();
    expect(faults).toEqual([]);
  },
});

export const chain = (count, glue, part) => Array.from({ length: count }, (_, index) => part(index)).join(glue);

export const nested = (open, inner, close, depth = 1000) => open.repeat(depth) + inner + close.repeat(depth);

export function pigeons(holes) {
  const housed = chain(holes + 1, "\n", (pigeon) => chain(holes, " | ", (hole) => `p${pigeon}_${hole}`));
  return (
    housed +
    chain(holes, "", (hole) => chain(holes + 1, "", (a) => chain(a, "", (b) => `\n~p${a}_${hole} | ~p${b}_${hole}`)))
  );
}
