/** Equations in the modules of Maude: reduction, unification and narrowing. */

import type { JSX } from "preact";
import { useModule } from "../../shell/useModule.ts";
import type { FigureProps, Topic } from "../topic.ts";
import { examples } from "./examples.ts";
import { lexicon } from "./lexicon.ts";
import "./styles.css";

function Queries({ report: { queries, focus } }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Queries.tsx"), queries !== undefined);
  return loaded && queries && <loaded.Queries queries={queries} focus={focus} />;
}

function Frontier({ report: { frontier } }: FigureProps): JSX.Element | undefined {
  const loaded = useModule(() => import("./views/Queries.tsx"), frontier !== undefined);
  return loaded && frontier && <loaded.Frontier frontier={frontier} />;
}

export const topic: Topic = {
  examples,
  lexicons: { maude: lexicon },
  views: { commands: Queries, afterSolutions: Frontier },
};
