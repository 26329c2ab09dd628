/** The Skolem terms, each with the variable that it replaces and the reason for its arguments. */

import type { JSX } from "preact";
import type { Skolem } from "../../../../pkg/tollens.js";
import { Glossary } from "../../../views/Glossary.tsx";
import { Logic, Sentence } from "../../../views/Logic.tsx";

const COLUMNS = ["skolem.term", "skolem.variable", "skolem.reason"];

export function SkolemSymbols({ symbols }: { symbols: Skolem[] }): JSX.Element {
  const rows = symbols.map(({ term, variable, reason }) => [
    <Logic key="term" text={term} />,
    <Logic key="variable" text={variable} />,
    <span key="reason" class="hint">
      <Sentence text={reason} />
    </span>,
  ]);
  return <Glossary heading="heading.skolem" columns={COLUMNS} rows={rows} />;
}
