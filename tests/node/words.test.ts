import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "../../pkg/tollens.js";
import { formatNumber, LANGUAGES, loadCatalogue, say, spoken } from "../../www/locales/say.ts";

const catalogueFolders = ["src", "www"].flatMap((side) =>
  readdirSync(side, { recursive: true })
    .filter((path) => path.endsWith("locales") && !path.startsWith("generated"))
    .map((path) => join(side, path)),
);

test("every catalogue has each message in both languages, with the same arguments and the same logic", () => {
  const shape = (text) => String([[...new Set(text.match(/(?<=\{)\w+(?=\})/g))].sort(), text.split("`").length]);
  const counted = (text) => text.match(/(?<=\{)\w+(?=\|)/g) ?? [];
  assert.ok(catalogueFolders.length > 2);
  for (const folder of catalogueFolders) {
    const [english, spanish] = LANGUAGES.map((language) =>
      JSON.parse(readFileSync(join(folder, `${language}.json`), "utf8")),
    );
    assert.deepEqual(Object.keys(spanish), Object.keys(english), folder);
    // The text of an example is no template.
    const differs = (key) => !key.endsWith(".text") && shape(english[key]) !== shape(spanish[key]);
    const countsUnknown = (key) => counted(spanish[key]).some((name) => !english[key].includes(`{${name}`));
    const wrong = Object.keys(english).filter((key) => differs(key) || countsUnknown(key));
    assert.deepEqual(wrong, [], folder);
  }
});

test("the page writes numbers as the engine does", async () => {
  for (const [language, expected] of [
    ["en", ["0", "999", "1,024", "16,007,216", "1,234.5", "2.0"]],
    ["es", ["0", "999", "1.024", "16.007.216", "1.234,5", "2,0"]],
  ]) {
    spoken.value = { language, catalogue: await loadCatalogue(language) };
    const written = [0, 999, 1024, 16_007_216, 1234.5].map((value) => formatNumber(value));
    assert.deepEqual([...written, formatNumber(2, 1)], expected);
    for (const atoms of [9, 10, 20]) {
      const text = Array.from({ length: atoms }, (_, index) => `p${index}`).join(" & ");
      const { summary } = run({ tool: "table", text, options: { lang: language } });
      assert.ok(summary.includes(` ${say("verbatim", { text: 2 ** atoms })} `), summary);
    }
  }
});
