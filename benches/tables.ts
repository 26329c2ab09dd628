/** 24-atom tables in WebAssembly, beside the same formula compiled to a row-by-row JavaScript loop. */

import init, { run } from "../pkg/tollens.js";
import { time } from "./measure.ts";

const ATOMS = 24;

type Connective = "&" | "|" | "->" | "<->" | "xor";
type Formula = number | { not: Formula } | { connective: Connective; operands: Formula[] };

let seed = 1;
function random(below: number): number {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % below;
}

const list = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));
const join = (connective: Connective, ...operands: Formula[]): Formula => ({ connective, operands });
const signed = (atom: number): Formula => (random(2) ? atom : { not: atom });

function randomTree(leaves: Formula[]): Formula {
  if (leaves.length === 1) return leaves[0] ?? 0;
  const cut = 1 + random(leaves.length - 1);
  const connective = (["&", "|", "->", "<->", "xor"] as const)[random(5)] ?? "&";
  return join(connective, randomTree(leaves.slice(0, cut)), randomTree(leaves.slice(cut)));
}

const formulas: Record<string, Formula> = {
  "chain of implications": join(
    "->",
    join("&", ...list(ATOMS - 1, (n) => join("->", n, n + 1))),
    join("->", 0, ATOMS - 1),
  ),
  "twelve two-atom terms": join("|", ...list(ATOMS / 2, (n) => join("&", n, n + ATOMS / 2))),
  parity: list<Formula>(ATOMS, (n) => n).reduce((p, q) => join("xor", p, q)),
  "random 3-CNF, 72 clauses": join(
    "&",
    ...list(72, (n) => join("|", ...[n % ATOMS, random(ATOMS), random(ATOMS)].map(signed))),
  ),
  "random formula, 96 leaves": randomTree(list(96, (n) => signed((7 * n) % ATOMS))),
};

function asText(formula: Formula): string {
  if (typeof formula === "number") return `p${formula}`;
  return "not" in formula
    ? `~${asText(formula.not)}`
    : `(${formula.operands.map(asText).join(` ${formula.connective} `)})`;
}

/** `&&` and `||` skip work and `&` and `|` avoid branches; either may be the quicker. */
function asLoop(formula: Formula, and: string, or: string): () => number {
  const code = (part: Formula): string => {
    if (typeof part === "number") return `(row >> ${ATOMS - 1 - part} & 1)`;
    if ("not" in part) return `(${code(part.not)} ^ 1)`;
    const glue = { "&": and, "|": or, "->": `^ 1 ${or}`, "<->": "^ 1 ^", xor: "^" }[part.connective];
    return `(${part.operands.map(code).join(` ${glue} `)})`;
  };
  return new Function(
    `let n = 0; for (let row = 0; row < ${2 ** ATOMS}; row++) n += ${code(formula)}; return n`,
  ) as () => number;
}

export async function benchmarkTables(): Promise<void> {
  const rows = Object.entries(formulas).map(([name, formula]) => {
    const text = asText(formula);
    const [wasm, report] = time(41, () => run({ tool: "table", text }));
    const loops = [asLoop(formula, "&&", "||"), asLoop(formula, "&", "|")].map((loop) => time(3, loop));
    if (loops.some(([, count]) => String(count) !== report.count)) throw new Error(`The counts differ on ${name}.`);
    const loop = Math.min(...loops.map(([milliseconds]) => milliseconds));
    return {
      formula: name,
      "Tollens (ms)": +wasm.toFixed(2),
      "loop (ms)": Math.round(loop),
      ratio: Math.round(loop / wasm),
    };
  });
  console.table(rows);
  console.log(`WebAssembly memory after all of them: ${((await init()).memory.buffer.byteLength / 1e6).toFixed(1)} MB`);
}
