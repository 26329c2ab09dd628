/** Quantifier elimination in dense orders and in Presburger arithmetic. */

import type { JSX } from "preact";
import type { Report } from "../../../pkg/tollens.js";
import { say } from "../../locales/say.ts";
import { switchTool } from "../../state/navigation.ts";
import type { Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { NumberLine } from "./views/NumberLine.tsx";
import "./styles.css";

/** Asks the same question about the other kind of numbers. */
function CompareButton({ report: { compare_with: otherTool } }: { report: Report }): JSX.Element | null {
  if (!otherTool) return null;
  return (
    <button type="button" class="button small" onClick={() => switchTool(otherTool)}>
      {say(`answer.compare.${otherTool}`)}
    </button>
  );
}

export const topic: Topic = {
  examples,
  views: {
    verdictActions: CompareButton,
    inStep: ({ change }) => change.kind === "bounds" && <NumberLine bounds={change} />,
  },
};
