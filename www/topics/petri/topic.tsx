/** Clauses as Petri nets. */

import type { JSX } from "preact";
import { useModule } from "../../shell/useModule.ts";
import type { FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import "./styles.css";

function Petri({ report, step }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Petri.tsx"), report.net !== undefined);
  return loaded && report.net && <loaded.Petri report={report} net={report.net} step={step} />;
}

export const topic: Topic = {
  examples,
  views: { drawing: Petri },
  displayHints: ({ net }) =>
    net ? { hasOwnFormat: true, outlastsErrors: true, framesSteps: true, drawsTree: true } : {},
};
