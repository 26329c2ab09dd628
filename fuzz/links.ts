/** Spoils links at random. Reading one must never throw, and what it reads must make a link that reads the same. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readLink, writeLink } from "../www/state/link.ts";
import { pack } from "../www/state/packing.ts";
import { examples } from "../www/topics/examples.ts";

const PIECES = [
  "&",
  "=",
  "%",
  "%00",
  "%ED%A0%80",
  "z1=",
  "s1=",
  "z2=",
  "task=",
  "step=",
  "__proto__=",
  ".",
  "\ud800",
  "9".repeat(30),
];
const VALUES = ["null", "[]", "{}", "-1", "1e999", '""', "true", '{"length":1}', '"__proto__"', "[null]"];

/** Returns how many it tried. */
export function fuzzLinks(goOn: (tried: number) => boolean): number {
  let state = 1;
  const below = (bound: number): number => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (items: string[]): string => items[below(items.length)] ?? "";
  const spoil = (text: string): string => {
    const at = below(text.length);
    const inserts = [pick(PIECES), String.fromCharCode(below(128)), text.slice(below(text.length)).slice(0, 20), ""];
    return text.slice(0, at) + pick(inserts) + text.slice(at + below(4));
  };
  const sheet = readFileSync(new URL("../tests/samples/sheet-1.json", import.meta.url), "utf8");
  const links = examples.map((example) => writeLink({ ...example, text: example.text.repeat(1 + below(9)) }) ?? "");
  // The checksum turns away nearly every spoilt packing, so a sheet is also spoilt before it is packed.
  const spoiltSheet = (): string =>
    sheet.replace(/(?<=: )("[^"]*"|\d+|\{[^{}]*\}|\[[^[\]]*\])/g, (value) => (below(8) === 0 ? pick(VALUES) : value));

  let tried = 0;
  for (; goOn(tried); tried++) {
    let link = tried % 3 === 0 ? `#s1=${pack(spoiltSheet())}&task=${below(4)}` : pick(links);
    for (let faults = below(4); faults > 0; faults--) link = spoil(link);
    const { place, trouble } = readLink(link);
    if (place?.text === undefined || trouble) continue;
    const again = readLink(writeLink({ ...place, text: place.text }) ?? "");
    assert.deepEqual([again.place?.tool, again.place?.text], [place.tool, place.text.toWellFormed()], link);
  }
  return tried;
}
