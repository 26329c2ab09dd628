/** Simplification, normal forms and minimal forms. */

import type { JSX } from "preact";
import type { FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { Definitions } from "./views/Definitions.tsx";
import { Karnaugh } from "./views/Karnaugh.tsx";
import "./styles.css";

function Details({ report }: FigureProps): JSX.Element {
  return (
    <>
      {report.karnaugh && <Karnaugh map={report.karnaugh} />}
      <Definitions report={report} />
    </>
  );
}

export const topic: Topic = {
  examples,
  views: { details: Details, practiceFigures: Definitions },
  suggestedExercise: "cnf",
};
