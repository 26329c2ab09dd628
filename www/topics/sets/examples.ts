/** Examples of constraints on sets. */

import { type Example, example } from "../example.ts";

export const examples: Example[] = [
  example("two-parts", "sets", "sat", ["un(A, B, {1, 2, 3})", "disj(A, B)", "1 in A", "B neq {}"]),
  example("through", "sets", "sat", [
    "comp(F, G, {[1, x], [2, x], [3, y]})",
    "pfun(F) & dom(F, {1, 2, 3}) & ran(F, {a, b})",
    "pfun(G) & dom(G, {a, b})",
  ]),
  example("open-sets", "sets", "sat", ["{X, b / R} = {a, b, c}", "X nin R & b nin R"]),
  example("one-range", "sets", "unsat", ["pfun(F)", "ran(F, {1})", "dom(F, D) & 7 in D", "ran(F, {A})", "A neq 1"]),
  example("image-of-union", "sets", "valid", [
    "un(A, B, C)",
    "rimg(R, A, RA) & rimg(R, B, RB)",
    "rimg(R, C, RC)",
    "|- un(RA, RB, RC)",
  ]),
  example("image-of-meet", "sets", "invalid", [
    "inters(A, B, C)",
    "rimg(R, A, RA) & rimg(R, B, RB)",
    "rimg(R, C, RC)",
    "|- inters(RA, RB, RC)",
  ]),
];
