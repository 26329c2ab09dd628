/** Typesetting. The font does most of it: its letters are italic, and all else is upright. */

import { createContext, type JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Piece } from "../../pkg/tollens.js";
import { aloud } from "../locales/aloud.ts";
import { say, spoken } from "../locales/say.ts";

/** Inside it, logic is a program's text, and is shown to the letter. */
export const Code = createContext(false);

/** `p_1` with a real subscript. The underscore stays in the text, so a copied formula reads back. */
export function Logic({ text }: { text: string }): JSX.Element {
  const isCode = useContext(Code);
  // A comparison holds together more tightly than the connectives around it.
  const tighten = (part: string, index: number): JSX.Element | string =>
    index % 2 === 0 ? part : <span class="relation">{part}</span>;
  const typeset = (part: string, index: number): JSX.Element | (JSX.Element | string)[] =>
    index % 2 === 0 ? (
      part.split(/( [<≤>≥=≠] )/).map(tighten)
    ) : (
      <sub>
        <span>_</span>
        {part}
      </sub>
    );
  // A line breaks between clauses rather than inside one.
  const group = (part: string, index: number): JSX.Element | (JSX.Element | string)[] =>
    index % 2 === 0 ? (
      splitSubscripts(part).flatMap(typeset)
    ) : (
      <span class="group">{splitSubscripts(part).map(typeset)}</span>
    );
  // A running search sends the same formulas again and again.
  return useMemo(() => {
    if (isCode) return <code class="logic code">{text}</code>;
    const words = aloud(text);
    const label = words === text.trim() || /^[()]$/.test(text) ? {} : ({ role: "math", "aria-label": words } as const);
    return (
      <span class="logic" {...label}>
        {text.split(/(\([^()]{1,28}\))/).map(group)}
      </span>
    );
  }, [text, spoken.value, isCode]);
}

/** Plain text and subscripts in turn, with real primes. */
export function splitSubscripts(text: string): string[] {
  return text.replaceAll("'", "′").split(/(?<=\p{L})_(\d+|\p{L})(?![\p{L}\p{N}_])/u);
}

/** The same, inside a drawing's `text`. */
export function SvgLogic({ text }: { text: string }): JSX.Element {
  const typeset = (part: string, index: number): JSX.Element | string =>
    index === 0 || part === "" ? (
      part
    ) : (
      <tspan class={index % 2 === 1 ? "subscript" : undefined} dy={index % 2 === 1 ? 4 : -4}>
        {part}
      </tspan>
    );
  if (useContext(Code)) return <tspan class="logic code">{text}</tspan>;
  return <>{splitSubscripts(text).map(typeset)}</>;
}

/** About how many pixels that takes. */
export function svgWidth(text: string, isCode = false): number {
  if (isCode) return 8.9 * [...text].length;
  return [...text].reduce(
    (sum, letter) =>
      sum + (letter === "_" ? -2 : /[ ,()'ijlftr]/.test(letter) ? 5.5 : /[\w{}]/.test(letter) ? 9.2 : 12),
    0,
  );
}

/** A formula with some parts marked. */
export function Marked({ pieces, as }: { pieces: Piece[]; as?: "used" | "made" | "gone" }): JSX.Element {
  const typeset = ({ text, marked }: Piece): JSX.Element =>
    marked && as ? (
      <mark class={as}>
        <Logic text={text} />
      </mark>
    ) : (
      <Logic text={text} />
    );
  return <>{pieces.map(typeset)}</>;
}

/** A message from the catalogue, in which backticks enclose logic. */
export function Sentence({ text }: { text: string }): JSX.Element {
  return (
    <>{text.split(/`([^`]+|`)`/).map((part, index) => (index % 2 === 0 ? part : <Logic key={index} text={part} />))}</>
  );
}

export function More({ count }: { count: number }): JSX.Element | null {
  return count > 0 ? <span class="more">{say("more", { count })}</span> : null;
}
