/** Colouring for the tools that read a language of their own, from lists of its words. */

import type { StreamParser } from "@codemirror/language";
import type { Syntax } from "../state/place.ts";

interface Lexicon {
  /** How a remark that runs to the end of its line begins. */
  remarks: string[];
  name: RegExp;
  signs?: RegExp;
  /** Whether it has remarks between `/*` and its mirror image. */
  hasBlocks?: true;
  words: { quantifier: string; connective: string; constant: string; relation?: string; turnstile: string };
}

const withNegations = (names: string): string => names.replace(/\w+/g, "$& n$&");

const LEXICONS: Record<Exclude<Syntax, "logic">, Lexicon> = {
  alloy: {
    remarks: ["//", "--"],
    hasBlocks: true,
    name: /^[\p{L}_$][\p{L}\p{N}\p{M}_"$/]*/u,
    signs: /^[-+&.<>:=!|~^*#@]/,
    words: {
      quantifier: "module open as private abstract sig enum extends fact pred fun assert let",
      connective: "all some no one lone set sum disj in not and or implies else iff",
      constant: "univ none iden this Int int",
      turnstile: "run check for but exactly expect",
    },
  },
  maude: {
    remarks: ["***", "---"],
    name: /^[^\s()[\]{},]+/,
    words: {
      quantifier:
        "fmod is endfm sort sorts subsort subsorts op ops var vars eq protecting extending including pr ex inc",
      connective: "assoc comm id: ctor prec gather not and or xor implies if then else fi",
      constant: "true false Nat NzNat Zero Bool NAT BOOL",
      relation: ": -> = =? /\\ <",
      turnstile: "reduce red unify irredundant solve",
    },
  },
  sets: {
    remarks: ["%"],
    name: /^(?:[\p{L}_][\p{L}\p{N}\p{M}_]*|\|-|[&⊢∴∧∨])/u,
    signs: /^[-+*<>=\\/|∈∉⊆⊈≠≤≥]/,
    words: {
      quantifier: withNegations(
        "set integer pair subset disj un inters diff size rel pfun apply dom ran comp inv id dres dares rres rares rimg oplus",
      ),
      connective: "& or neg ∧ ∨",
      constant: "int true false",
      relation: "in nin neq is",
      turnstile: "|- ⊢ ∴",
    },
  },
};

export function codeParser(syntax: keyof typeof LEXICONS): StreamParser<{ isInRemark: boolean }> {
  const { remarks, name, signs, hasBlocks, words } = LEXICONS[syntax];
  const roles = new Map(Object.entries(words).flatMap(([role, list]) => list.split(" ").map((word) => [word, role])));
  return {
    languageData: { commentTokens: { line: remarks[0] } },
    startState: () => ({ isInRemark: false }),
    token(stream, state) {
      if (state.isInRemark || (hasBlocks && stream.match("/*"))) {
        state.isInRemark = !stream.match(/^.*?\*\//);
        if (state.isInRemark) stream.skipToEnd();
        return "remark";
      }
      if (remarks.some((opener) => stream.match(opener))) {
        stream.skipToEnd();
        return "remark";
      }
      if (stream.match(/^\d+/)) return "constant";
      if (stream.match(name)) return roles.get(stream.current()) ?? null;
      if (signs && stream.match(signs)) return "relation";
      return /[()[\]{}]/.test(stream.next() ?? "") ? "bracket" : null;
    },
  };
}
