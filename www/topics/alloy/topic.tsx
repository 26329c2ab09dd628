/** Alloy: models of relations, with their instances and counterexamples. */

import type { JSX } from "preact";
import { useModule } from "../../shell/useModule.ts";
import type { FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { lexicon } from "./lexicon.ts";
import { toneOf } from "./tone.ts";
import "./styles.css";

function Commands({ report }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Commands.tsx"), report.commands !== undefined);
  return loaded && <loaded.Commands report={report} />;
}

export const topic: Topic = {
  examples,
  lexicons: { alloy: lexicon },
  views: { commands: Commands },
  displayHints({ commands }) {
    const onlyCommand = commands?.length === 1 ? commands[0] : undefined;
    return { tone: onlyCommand && toneOf(onlyCommand), explainsCore: commands !== undefined };
  },
};
