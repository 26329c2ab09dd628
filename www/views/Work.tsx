/** All that is under the verdict: the general figures, the topics' views in their slots, and the steps. */

import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import type { Report } from "../../pkg/tollens.js";
import { Options } from "../shell/Options.tsx";
import { useModule } from "../shell/useModule.ts";
import { place } from "../state/navigation.ts";
import { displayHintsFor } from "../state/topics.ts";
import { CopyButton } from "./Copy.tsx";
import { Logic } from "./Logic.tsx";
import { Model } from "./Model.tsx";
import { Player } from "./Player.tsx";
import { Slot } from "./Slot.tsx";
import { Steps } from "./Steps.tsx";
import { Tree } from "./Tree.tsx";

export function Work({ report }: { report: Report }): JSX.Element {
  const { steps, tree, displayed_result, displayed_model } = report;
  const askedStep = useComputed(() => place.value.step).value;
  const step = askedStep === undefined ? undefined : Math.min(askedStep, steps.length);
  const figure = { report, step };
  const hints = displayHintsFor(report);
  const solutions = useModule(() => import("./Solutions.tsx"), report.solutions !== undefined);
  return (
    <>
      <Slot name="commands" props={figure} />
      {displayed_result !== undefined && (
        <div class="result">
          <p class="scrolls" tabIndex={displayed_result.length > 300 ? 0 : undefined}>
            <Logic text={displayed_result} />
          </p>
          <CopyButton text={report.result ?? displayed_result} />
        </div>
      )}
      {solutions && <solutions.Solutions report={report} isPaged={Boolean(hints.pagesSolutions)} />}
      <Slot name="afterSolutions" props={figure} />
      {displayed_model && <Model assignment={displayed_model} />}
      <Slot name="afterModel" props={figure} />
      <div class="options">
        <Options tool={report.tool} />
      </div>
      <Slot name="drawing" props={figure} />
      <Slot name="evidence" props={figure} />
      <Slot name="tables" props={figure} />
      <Slot name="details" props={figure} />
      <div class="side-by-side">
        <Slot name="besideSteps" props={figure} />
        {tree && !hints.drawsTree && <Tree tree={tree} step={step} />}
        {steps.length > 0 && (
          <Steps
            steps={steps}
            step={step}
            truncated={report.steps_truncated}
            followed={Boolean(hints.followsSteps)}
            framed={Boolean(tree ?? hints.framesSteps)}
          />
        )}
      </div>
      {steps.length > 0 && <Player steps={steps} step={step} />}
    </>
  );
}
