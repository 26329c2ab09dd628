/** Colouring for the tools that read a language of their own, from lists of its words. */

import type { StreamParser } from "@codemirror/language";
import type { Syntax } from "../state/place.ts";

interface Lexicon {
  /** How a remark that runs to the end of its line begins. */
  remarks: string[];
  name: RegExp;
  signs: RegExp;
  words: { quantifier: string; connective: string; constant: string; turnstile: string };
}

const LEXICONS: Record<Exclude<Syntax, "logic">, Lexicon> = {
  alloy: {
    remarks: ["//", "--"],
    name: /^[\p{L}_$][\p{L}\p{N}\p{M}_"$/]*/u,
    signs: /^[-+&.<>:=!|~^*#@]/,
    words: {
      quantifier: "module open as private abstract sig enum extends fact pred fun assert let",
      connective: "all some no one lone set sum disj in not and or implies else iff",
      constant: "univ none iden this Int int",
      turnstile: "run check for but exactly expect",
    },
  },
};

export function codeParser(syntax: keyof typeof LEXICONS): StreamParser<{ isInRemark: boolean }> {
  const { remarks, name, signs, words } = LEXICONS[syntax];
  const roles = new Map(Object.entries(words).flatMap(([role, list]) => list.split(" ").map((word) => [word, role])));
  return {
    languageData: { commentTokens: { line: remarks[0] } },
    startState: () => ({ isInRemark: false }),
    token(stream, state) {
      if (state.isInRemark || stream.match("/*")) {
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
      if (stream.match(signs)) return "relation";
      return /[()[\]{}]/.test(stream.next() ?? "") ? "bracket" : null;
    },
  };
}
