/** A formula in words, for screen readers, which pass over most symbols of logic or misname them. */

import { say } from "./say.ts";

/** For each word, its symbols in all the displayed notations. */
const SYMBOLS: Record<string, string> = {
  not: "¬ ~",
  and: "∧ /\\ • ·",
  or: "∨ \\/",
  implies: "→ ==> ⊃",
  iff: "↔ <=> ≡",
  xor: "⊕",
  nand: "↑",
  nor: "↓",
  true: "⊤",
  false: "⊥",
  forall: "∀",
  exists: "∃",
  therefore: "∴ |- ⊢",
  equal: "=",
  unequal: "≠ !=",
  less: "<",
  "at-most": "≤ <=",
  greater: ">",
  "at-least": "≥ >=",
  plus: "+",
  minus: "− -",
  times: "*",
  prime: "'",
  sub: "_",
  becomes: "↦",
  open: "(",
  close: ")",
  "open-set": "{",
  "close-set": "}",
  "empty-clause": "□",
  "empty-set": "∅",
};

const WORDS = new Map(
  Object.entries(SYMBOLS).flatMap(([word, all]) => all.split(" ").map((symbol) => [symbol, word] as const)),
);
const longestFirst = [...WORDS.keys()].sort((a, b) => b.length - a.length);
const ANY = new RegExp(longestFirst.map((symbol) => symbol.replace(/[\\|+*(){}]/g, "\\$&")).join("|"), "g");

export function aloud(formula: string): string {
  const words = formula.replace(ANY, (symbol) => ` ${say(`spoken.${WORDS.get(symbol)}`)} `);
  return words.replace(/\s+/g, " ").trim();
}
