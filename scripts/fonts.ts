/** Cuts the bundled fonts down to what the page uses, into `www/generated/`. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";
import { generated } from "./shell.ts";

type Options = NonNullable<Parameters<typeof subsetFont>[2]> & { keepFeatures?: string[] };

function characters(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

/** With combining accents and punctuation. */
const LATIN = `${characters(0x20, 0x17f)}${characters(0x300, 0x36f)}${characters(0x2010, 0x203a)}€↑↓−`;
/** What English and Spanish need, which is a third less. */
const COMMON = `${characters(0x20, 0x7e)}\u00a0¡«¬·»¿ÁÉÍÑÓÚ×áéíñóúü–—‘’“”•…′−`;
const LETTERS = characters(0x41, 0x5a) + characters(0x61, 0x7a) + characters(0xc0, 0xff);

/** Fractions, alternative forms and the like are a fifth of each file. */
const TEXT: Options = { keepFeatures: ["kern", "liga", "tnum"] };

/** The mathematics font is 400 kB. The page gets only the symbols that the engine reads or says. */
function symbols(words: string): string {
  const text = `${words}−′✓●∅`;
  return [...new Set(text)].filter((character) => /[¬~<=>+\u2032\u2190-\u2aff]/.test(character)).join("");
}

async function cut(name: string, file: string, kept: string, options: Options): Promise<void> {
  const font = readFileSync(new URL(import.meta.resolve(`${file}.woff2`)));
  writeFileSync(join(generated, `${name}.woff2`), await subsetFont(font, kept, { targetFormat: "woff2", ...options }));
}

async function cutTwice(name: string, file: string, options: Options): Promise<void> {
  await cut(name, file, COMMON, options);
  await cut(`${name}-latin`, file, LATIN, options);
}

export async function cutTextFonts(): Promise<void> {
  const stix = "@fontsource/stix-two-text/files/stix-two-text-latin";
  await cutTwice("text", `${stix}-400-normal`, TEXT);
  await cutTwice("text-bold", `${stix}-600-normal`, TEXT);
  await cut("letters", `${stix}-400-italic`, LETTERS, { keepFeatures: ["kern"] });
  await cutTwice("code", "@fontsource/source-code-pro/files/source-code-pro-latin-400-normal", TEXT);
  await cutTwice("interface", "@fontsource-variable/source-sans-3/files/source-sans-3-latin-wght-normal", {
    ...TEXT,
    variationAxes: { wght: { min: 400, max: 700 } },
  });
}

/** `words` is all that the engine and the page can say. */
export async function cutSymbolFont(words: string): Promise<void> {
  await cut("symbols", "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal", symbols(words), {
    noLayoutClosure: true,
  });
}
