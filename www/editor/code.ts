/** Colouring for the tools that read a language of their own, from lists of its words. */

import type { StreamParser } from "@codemirror/language";
import type { Lexicon } from "../topics/topic.ts";

export function codeParser(lexicon: Lexicon): StreamParser<{ isInRemark: boolean }> {
  const { remarks, name, signs, hasBlocks, words } = lexicon;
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
