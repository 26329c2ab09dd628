/** How well the hot core estimates the core that the finished run uses. These figures are the same on any machine. */

import { run } from "../pkg/tollens.js";

const SHARES = [1, 10, 25, 50, 100];

function generate(options: Record<string, string | number>): string {
  return run({ tool: "generate", text: "", options }).result ?? "";
}

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Dominoes on a board that has lost two opposite corners. */
function mutilatedBoard(side: number): string {
  const squares = range(side * side).slice(1, -1);
  const touch = (a: number, b: number): boolean => b - a === side || (b - a === 1 && b % side > 0);
  const lines = squares.map((square) => {
    const dominoes = squares.map((other) => [Math.min(square, other), Math.max(square, other)] as const);
    const own = dominoes.filter(([a, b]) => touch(a, b)).map(([a, b]) => `d${a}x${b}`);
    return [`(${own.join(" | ")})`, ...own.flatMap((a, at) => own.slice(at + 1).map((b) => `~(${a} & ${b})`))].join(
      " & ",
    );
  });
  return lines.join("\n");
}

/** The parity of the same bits, summed in two orders, is claimed to differ. */
function parity(bits: number): string {
  const sum = (name: string, stride: number): string[] =>
    range(bits).map((at) => `${name}${at + 1} <-> (${name}${at} xor x${(at * stride) % bits})`);
  return ["~s0 & ~t0", ...sum("s", 1), ...sum("t", 7), `s${bits} xor t${bits}`].join("\n");
}

function uniqueSudoku(): string {
  const text = generate({ family: "sudoku", size: 9, seed: 1 });
  const solution = Object.entries(run({ tool: "cdcl", text, options: { steps: 0 } }).model ?? {});
  return `${text}|- ${solution.flatMap(([atom, value]) => (value ? atom : [])).join(" & ")}`;
}

export async function benchmarkHotCore(): Promise<void> {
  const hay = generate({ family: "random", size: 500, constraints: 2050 });
  const families = {
    "10 pigeons": generate({ size: 10 }),
    "random 3-SAT, 210 atoms": generate({ family: "random", size: 210 }),
    "colouring, 360 nodes": generate({ family: "colouring", size: 360, constraints: 850, seed: 3 }),
    "a Sudoku's solution is unique": uniqueSudoku(),
    "mutilated board, 10 by 10": mutilatedBoard(10),
    "parity of 23 bits": parity(23),
    "9 pigeons beside random clauses": generate({ size: 9 }) + hay,
  };
  const rows = Object.entries(families).map(([family, text]) => {
    const { accuracy = [], conflicts = 0, core } = run({ tool: "hotcore", text });
    if (!core) throw new Error(`There is no core in ${family}.`);
    const at = (share: number): string => {
      const sample = accuracy.findLast((it) => 100 * it.conflicts <= share * conflicts)?.clauses;
      return sample ? `${Math.round(sample.hit)} / ${Math.round(sample.error)}` : "";
    };
    return { family, conflicts, ...Object.fromEntries(SHARES.map((share) => [`${share}%`, at(share)])) };
  });
  console.log("Hit / Error in per cent of clauses, by the share of the run's conflicts:");
  console.table(rows);

  const pigeons = generate({ size: 12 });
  // Atoms are numbered alphabetically, and the random ones are `x_1` and so on.
  for (const [order, nest] of Object.entries({ first: pigeons, last: pigeons.replace(/\b[a-l]_/g, "z$&") })) {
    const { heat = [] } = run({ tool: "hotcore", text: nest + hay, options: { conflicts: 20_000 } });
    const hits = heat.filter(({ from }) => from < nest.length).length;
    const [hit, error] = [hits / (12 + 11 * 66), 1 - hits / heat.length].map((share) => Math.round(100 * share));
    console.log(
      `12 pigeons numbered ${order}, beside random clauses, at 20,000 conflicts: Hit ${hit}%, Error ${error}%`,
    );
  }
}
