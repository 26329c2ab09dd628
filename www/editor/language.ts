/** Colouring. It is only a first impression from the engine's list of spellings; the engine parses. */

import { HighlightStyle, StreamLanguage, type StreamParser, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type Tag, tags } from "@lezer/highlight";
import type { Spellings } from "../../pkg/tollens.js";
import { registry } from "../generated/registry.ts";
import { topics } from "../state/topics.ts";
import { codeParser } from "./code.ts";

const TAGS: Record<Spellings["role"] | "remark" | "label" | "bracket", Tag> = {
  connective: tags.logicOperator,
  constant: tags.bool,
  quantifier: tags.keyword,
  relation: tags.compareOperator,
  turnstile: tags.controlOperator,
  remark: tags.lineComment,
  label: tags.labelName,
  bracket: tags.bracket,
};

const roles = new Map(
  registry.symbols.flatMap(({ role, spellings }) => spellings.map((spelling) => [spelling, role] as const)),
);
const signs = [...roles.keys()]
  .filter((spelling) => !/^\\?[a-z]+$/i.test(spelling))
  .sort((a, b) => b.length - a.length);

const logicParser: StreamParser<unknown> = {
  languageData: { commentTokens: { line: "%" } },
  token(stream) {
    if (stream.eatSpace()) return null;
    // In Hurley's `p / q // r`, the two slashes start no comment.
    if (stream.match("//", false) && stream.string.slice(0, stream.pos).includes(" / ") && stream.match("//"))
      return "turnstile";
    if (stream.match(/^(%|#|\/\/).*/) || (stream.sol() && stream.match(/^;.*/))) return "remark";
    if (
      stream.sol() &&
      stream.match(/^(\d+[.)](?!\d)|[\p{L}\p{N}_ ]+:)/u) &&
      !/^(forall|exists) /i.test(stream.current())
    ) {
      return "label";
    }
    stream.backUp(stream.current().length);
    if (stream.match(/^\\[a-z]+/i)) return roles.get(stream.current()) ?? "remark";
    if (stream.match(/^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_']*/u)) return roles.get(stream.current().toLowerCase()) ?? null;
    const sign = signs.find((spelling) => stream.match(spelling));
    if (sign) return roles.get(sign) ?? null;
    return /[()[\]{}]/.test(stream.next() ?? "") ? "bracket" : null;
  },
};

const colours = HighlightStyle.define(Object.entries(TAGS).map(([role, tag]) => ({ tag, class: `token-${role}` })));

export function colouring(syntax: string): Extension {
  const [lexicon] = topics.flatMap(({ lexicons }) => lexicons?.[syntax] ?? []);
  const parser = lexicon ? codeParser(lexicon) : logicParser;
  return [StreamLanguage.define<unknown>({ ...parser, tokenTable: TAGS }), syntaxHighlighting(colours)];
}
