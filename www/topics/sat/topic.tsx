/** Satisfiability: the solvers, their proofs, and what is to blame. */

import type { JSX } from "preact";
import type { Report } from "../../../pkg/tollens.js";
import { useModule } from "../../shell/useModule.ts";
import type { EditorMark, FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { Accuracy } from "./views/Accuracy.tsx";
import { Hottest, Listings, MinimiseButton } from "./views/Blame.tsx";
import { GenerateMenu } from "./views/Generate.tsx";
import "./styles.css";

// The library that lays out graphs is large, and most answers have none. So the views that use it are loaded late.

function Evidence({ report, step }: FigureProps): JSX.Element {
  const { refutation, hottest, accuracy, conflicts = 0, core } = report;
  const loaded = useModule(() => import("./views/Refutation.tsx"), refutation !== undefined);
  return (
    <>
      {report.tool === "core" && core && report.verdict !== "unknown" && <Listings report={report} />}
      {accuracy && accuracy.length > 1 && <Accuracy samples={accuracy} conflicts={conflicts} step={step} />}
      {hottest && hottest.length > 0 && <Hottest parts={hottest} isEstimate={!core} />}
      {loaded && refutation && <loaded.Refutation proof={refutation} step={step} />}
    </>
  );
}

function ImplicationGraph({ report: { implications }, step }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Implications.tsx"), implications !== undefined);
  return loaded && implications && <loaded.ImplicationGraph implications={implications} step={step} />;
}

function Trail({ report: { implications }, step }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Implications.tsx"), implications !== undefined);
  return loaded && implications && <loaded.Trail implications={implications} step={step} />;
}

function heatMarks({ core, heat = [] }: Report): EditorMark[] {
  // The estimate gives way to the true core.
  if (core) return [];
  // Most of the heat is in a few places, so the five grades go by its square root.
  return heat.map(({ from, to, heat }) => ({ from, to, classes: `cm-heat cm-heat-${Math.ceil(5 * Math.sqrt(heat))}` }));
}

export const topic: Topic = {
  examples,
  views: {
    titleBar: GenerateMenu,
    verdictActions: MinimiseButton,
    evidence: Evidence,
    details: ImplicationGraph,
    besideSteps: Trail,
  },
  displayHints: ({ tool, implications, refutation, hottest }) => ({
    explainsCore: tool === "core",
    framesSteps: Boolean(implications ?? refutation ?? hottest),
    followsSteps: implications !== undefined,
  }),
  editorMarks: heatMarks,
};
