/** First-order logic: structures, normal forms, unification and proof. */

import type { JSX } from "preact";
import type { Report } from "../../../pkg/tollens.js";
import type { Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { SkolemSymbols } from "./views/SkolemSymbols.tsx";
import { Structure } from "./views/Structure.tsx";
import "./styles.css";

function ReportedStructure({ report: { structure } }: { report: Report }): JSX.Element | undefined {
  return structure && <Structure structure={structure} />;
}

export const topic: Topic = {
  examples,
  views: {
    afterModel: ReportedStructure,
    tables: ({ report: { skolem } }) => skolem && <SkolemSymbols symbols={skolem} />,
    practiceGiven: ReportedStructure,
  },
};
