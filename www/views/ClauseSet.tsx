/** A set of clauses, with what a step removes struck out and what it adds marked. */

import { Fragment, type JSX } from "preact";
import type { Clause } from "../../pkg/tollens.js";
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

export function ClauseSet({ clauses, hidden }: { clauses: Clause[]; hidden: number }): JSX.Element {
  return (
    <p class="clause-set">
      {clauses.length === 0 && <Logic text="∅" />}
      {clauses.map((clause) => {
        const Whole = clause.fate === "removed" ? "del" : clause.fate === "added" ? "ins" : "span";
        const title = say(`clause.${clause.fate}`, { number: clause.number });
        return (
          <Whole key={clause.number} class={`clause ${clause.fate}`} title={title} {...lights(clause.source)}>
            <Literals clause={clause} />
          </Whole>
        );
      })}
      <More count={hidden} />
    </p>
  );
}
