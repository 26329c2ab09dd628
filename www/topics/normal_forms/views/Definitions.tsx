/** The names that a definitional form has given to subformulas, with their clauses. */

import type { JSX } from "preact";
import type { Report } from "../../../../pkg/tollens.js";
import { Glossary } from "../../../views/Glossary.tsx";
import { Logic } from "../../../views/Logic.tsx";

const COLUMNS = ["definitions.name", "definitions.formula", "definitions.clauses"];

export function Definitions({ report: { definitions } }: { report: Report }): JSX.Element | null {
  if (!definitions) return null;
  const typeset = (text: string): JSX.Element => <Logic text={text} />;
  const rows = definitions.rows.map(({ name, formula, clauses }) => [name, formula, clauses].map(typeset));
  return <Glossary heading="heading.definitions" columns={COLUMNS} rows={rows} hidden={definitions.hidden} />;
}
