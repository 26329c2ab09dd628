/** Truth tables. */

import type { JSX } from "preact";
import { place } from "../../state/navigation.ts";
import type { FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { TruthTable } from "./views/TruthTable.tsx";
import "./styles.css";

function Table({ report: { table, steps }, step }: FigureProps): JSX.Element | null {
  if (!table) return null;
  const change = steps[(step ?? 0) - 1]?.change;
  const lastFilled = change?.kind === "column" ? change.column : -1;
  return <TruthTable table={table} upTo={step === undefined ? undefined : lastFilled} />;
}

export const topic: Topic = {
  examples,
  views: { tables: Table },
  displayHints: ({ table }) => ({
    framesSteps: table !== undefined,
    usesDigits: place.peek().options.values === "digits",
  }),
};
