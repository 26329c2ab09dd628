import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { fuzzLinks } from "../../fuzz/links.ts";
import { readLink, writeLink } from "../../www/state/link.ts";

const long = Array.from({ length: 200 }, (_, n) => `𝑝${n} → ¬q${n}`).join("\n");

test("a link reads back as the place that it was made from", () => {
  for (const text of ["", "A'B + C", "p & q % 100% #=&text=\n∴ año.", long]) {
    const place = { tool: "minimize", text, options: { form: "cnf", display: "ascii" }, step: 3 };
    assert.deepEqual(readLink(writeLink(place)), { place });
  }
});

test("the links of every released format still open", () => {
  for (const { link, place } of JSON.parse(readFileSync("tests/samples/links-1.json", "utf8"))) {
    assert.deepEqual(readLink(link), { place });
  }
});

test("a packed link that is cut or changed anywhere is never misread", () => {
  const link = writeLink({ tool: "cnf", text: long, options: {} });
  for (let at = link.indexOf("z1=") + 3; at < link.length; at++) {
    assert.equal(readLink(link.slice(0, at)).trouble, "link.damaged");
    const changed = readLink(link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1));
    assert.ok(changed.trouble || changed.place.text === long);
  }
});

test("what cannot be read is named, and the rest is kept", () => {
  const bomb = deflateRawSync(Buffer.alloc(100 << 20)).toString("base64url");
  assert.deepEqual(readLink(`#tool=cnf&z1=${bomb}.0`), { trouble: "link.too-long" });
  assert.deepEqual(readLink("#tool=cnf&z2=abc"), { trouble: "link.newer" });
  assert.deepEqual(readLink("#tool=cnf&text=%"), { trouble: "link.damaged" });
  for (const [link, trouble] of [
    ["#tool=oracle&text=p", "link.unknown-tool"],
    ["#text=p&form=cnf&step=x", "link.ignored"],
  ]) {
    assert.deepEqual(readLink(link), { place: { tool: "table", text: "p", options: {}, step: undefined }, trouble });
  }
});

test("spoilt links never throw, and are never half understood", () => {
  assert.equal(
    fuzzLinks((tried) => tried < 2000),
    2000,
  );
});
