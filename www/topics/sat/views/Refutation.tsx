/** A proof with only the lines that it needs: numbered, and drawn as a graph if it is small. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Refutation as Proof } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { lights } from "../../../state/spotlight.ts";
import { draw, Graph } from "../../../views/Graph.tsx";
import { Logic, More, Sentence } from "../../../views/Logic.tsx";

const MAX_DRAWN = 60;

export function Refutation({
  proof: { lines, hidden },
  step,
}: {
  proof: Proof;
  step: number | undefined;
}): JSX.Element {
  const drawing = useMemo(() => {
    const vertices = lines.map(({ number, formula, premises, source }) => ({
      id: number,
      text: formula,
      tag: String(number),
      parents: premises,
      source,
    }));
    return lines.length <= MAX_DRAWN && lines.length > 1 ? draw(vertices, "TB") : undefined;
  }, [lines]);
  const look = (id: number): string | undefined => {
    const line = lines.find(({ number }) => number === id);
    if (!line || line.step > (step ?? line.step)) return undefined;
    const kind = line === lines.at(-1) ? "conflict" : line.premises.length === 0 ? "given" : "";
    return line.step === step && step > 0 ? `${kind} current` : kind;
  };
  return (
    <section class="refutation">
      <h2>{say("heading.refutation")}</h2>
      <div>
        <ol class="scrolls" tabIndex={lines.length > 10 ? 0 : undefined}>
          {lines.map(({ number, formula, justification, source, step: derivedAt }) => (
            <li key={number} class={derivedAt > (step ?? derivedAt) ? "ahead" : undefined} {...lights(source)}>
              <span class="number">{number}</span>
              <Logic text={formula} />
              <span class="hint">
                <Sentence text={justification} />
              </span>
            </li>
          ))}
        </ol>
        {drawing && <Graph drawing={drawing} label={say("refutation.graph")} look={look} />}
      </div>
      <More count={hidden} />
    </section>
  );
}
