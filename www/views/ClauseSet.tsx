/** A set of clauses, with what a step removes struck out and what it adds marked. */

import { Fragment, type JSX } from "preact";
import type { Change, Clause, Piece } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { Logic, More } from "./Logic.tsx";

function Literals({ clause }: { clause: Clause }): JSX.Element {
  if (clause.literals.length === 0) return <Logic text="□" />;
  if (!clause.literals.some(({ marked }) => marked))
    return <Logic text={`{${clause.literals.map(({ text }) => text).join(", ")}}`} />;
  const Cause = clause.fate === "shortened" ? "del" : "mark";
  return (
    <span class="logic">
      {"{"}
      {clause.literals.map(({ text, marked }, index) => (
        <Fragment key={text}>
          {index > 0 && ", "}
          {marked ? (
            <Cause>
              <Logic text={text} />
            </Cause>
          ) : (
            <Logic text={text} />
          )}
        </Fragment>
      ))}
      {"}"}
    </span>
  );
}

function Chip({ clause, numbered }: { clause: Clause; numbered: boolean }): JSX.Element {
  const { fate, number, source } = clause;
  const Whole = fate === "removed" ? "del" : fate === "added" ? "ins" : "span";
  return (
    <Whole
      class={`clause ${fate}`}
      title={numbered ? undefined : say(`clause.${fate}`, { number })}
      {...lights(source)}
    >
      {numbered && number > 0 && <small>{number}</small>}
      <Literals clause={clause} />
    </Whole>
  );
}

/** Terms, atoms or equations, set like clauses. */
export function Items({ items, hidden }: { items: Piece[]; hidden: number }): JSX.Element {
  return (
    <p class="clause-set">
      {items.map(({ text, marked }, index) => (
        <span key={index} class={marked ? "clause added" : "clause"}>
          <Logic text={text} />
        </span>
      ))}
      <More count={hidden} />
    </p>
  );
}

export function ClauseSet({ change }: { change: Extract<Change, { clauses: Clause[] }> }): JSX.Element {
  const numbered = change.kind === "numbered";
  return (
    <p class="clause-set">
      {change.clauses.length === 0 && <Logic text="∅" />}
      {change.clauses.map((clause, index) => (
        <Chip key={clause.number || -index} clause={clause} numbered={numbered} />
      ))}
      {numbered && change.yields && (
        <>
          <Logic text="⊢" />
          <Chip clause={change.yields} numbered />
        </>
      )}
      <More count={change.hidden} />
    </p>
  );
}
