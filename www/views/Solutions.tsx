/** Solutions: as the rows of a table, or one at a time with an instance and its diagrams. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Report, Solution } from "../../pkg/tollens.js";
import { formatNumber, say } from "../locales/say.ts";
import { place, setOptions } from "../state/navigation.ts";
import { ArrowDiagram } from "./ArrowDiagram.tsx";
import { GridTable } from "./GridTable.tsx";
import { Logic, Sentence } from "./Logic.tsx";

const PAGE = 40;
const MAX_TERM = 600;
const MAX_PARTS = 60;
/** More constraints than these are shown only on demand. */
const FEW = 6;
const SORT = /(?<=#\d+):([^\s,()[\]{}]+)/g;

interface Props {
  solutions: Solution[];
  /** Absent if there are no more solutions. */
  findMore?(): void;
}

function cut(text: string): string {
  return text.length > MAX_TERM ? `${text.slice(0, MAX_TERM)}…` : text;
}

/** A count that starts again with each new text. */
function useCount(initial: number): [number, (count: number) => void] {
  const { text } = place.value;
  const [kept, keep] = useState({ text, count: initial });
  return [kept.text === text ? kept.count : initial, (count) => keep({ text, count })];
}

function SolutionTable({ solutions, findMore }: Props): JSX.Element | null {
  const [count, show] = useCount(PAGE);
  const shown = solutions.slice(0, count);
  const variables = [...new Set(shown.flatMap(({ bindings }) => Object.keys(bindings)))];
  if (variables.length === 0) return null;
  // If all new variables have one sort, it is said once.
  const sorts = new Set(
    shown.flatMap(({ bindings }) => [...Object.values(bindings).join(" ").matchAll(SORT)].map(([, sort]) => sort)),
  );
  const [only] = sorts.size === 1 ? sorts : [];
  const plain = (term: string): string => cut(only ? term.replace(SORT, "") : term);
  const rows = shown.map(({ bindings }, index) => [
    `${index + 1}`,
    ...variables.map((name) => plain(bindings[name] ?? name)),
  ]);
  const more = count < solutions.length ? () => show(count + PAGE) : findMore;
  return (
    <section class="solutions">
      <h2>{say("heading.solutions")}</h2>
      <GridTable grid={{ rows: [["#", ...variables], ...rows], hidden: 0 }} />
      {only && (
        <p class="hint">
          <Sentence text={say("solution.fresh", { sort: only })} />
        </p>
      )}
      {more && (
        <button type="button" class="button small" onClick={more}>
          {say("solution.more")}
        </button>
      )}
    </section>
  );
}

function Parts({ label, parts }: { label?: string; parts: string[] }): JSX.Element {
  return (
    <p class="parts-of-solution">
      {label && <span class="label">{label}</span>}
      {[...parts.slice(0, MAX_PARTS), ...(parts.length > MAX_PARTS ? ["…"] : [])].map((part) => (
        <Logic key={part} text={cut(part)} />
      ))}
    </p>
  );
}

function OneByOne({ solutions, findMore }: Props): JSX.Element {
  const [wanted, go] = useCount(1);
  const number = Math.min(wanted, solutions.length);
  const { bindings = {}, constraints = [], witness = {}, diagrams = [] } = solutions[number - 1] ?? {};
  const spell = (values: Record<string, string>): string[] => Object.entries(values).map((pair) => pair.join(" = "));
  const open = spell(witness).filter((part) => !spell(bindings).includes(part));
  const next = (): void => {
    go(number + 1);
    if (number === solutions.length) findMore?.();
  };
  return (
    <section class="instance solution">
      {Object.keys(witness).length > 0 && (
        <>
          <header>
            <h2>
              {say("solution.number", { number, count: `${formatNumber(solutions.length)}${findMore ? "+" : ""}` })}
            </h2>
            <button type="button" class="button small" disabled={number === 1} onClick={() => go(number - 1)}>
              {say("solution.previous")}
            </button>
            <button
              type="button"
              class="button small"
              disabled={number === solutions.length && !findMore}
              onClick={next}
            >
              {say("solution.next")}
            </button>
          </header>
          <div class="written" aria-live="polite">
            {spell(bindings).length > 0 && <Parts parts={spell(bindings)} />}
            {open.length > 0 && <Parts label={say("solution.witness")} parts={open} />}
            {constraints.length > 0 && (
              <details open={constraints.length <= FEW}>
                <summary>{say("solution.provided", { count: constraints.length })}</summary>
                <Parts parts={constraints} />
              </details>
            )}
          </div>
        </>
      )}
      <div class="diagrams">
        {diagrams.map((diagram) => (
          <ArrowDiagram key={diagram.title} diagram={diagram} />
        ))}
      </div>
    </section>
  );
}

export function Solutions({ report, isPaged }: { report: Report; isPaged: boolean }): JSX.Element | null {
  const { solutions = [], solutions_complete } = report;
  if (solutions.length === 0) return null;
  const findMore = solutions_complete ? undefined : () => setOptions({ solutions: String(2 * solutions.length + 2) });
  const Listing = isPaged ? OneByOne : SolutionTable;
  return <Listing solutions={solutions} findMore={findMore} />;
}
