/** The minimal invariants, of which one can be lit in the net, and the test of a vector. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Invariant, Net } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { place, setOptions } from "../../../state/navigation.ts";
import { More, Sentence } from "../../../views/Logic.tsx";

const MAX_LISTED = 60;

export interface Lit {
  kind: "t" | "p";
  invariant: Invariant;
}

function Test({ net: { test, transitions } }: { net: Net }): JSX.Element {
  const [typed, setTyped] = useState(place.peek().options.vector ?? "");
  const submit = (event: Event): void => {
    event.preventDefault();
    setOptions({ vector: typed.trim() || undefined });
  };
  return (
    <form class="evaluator" onSubmit={submit}>
      <input
        value={typed}
        aria-label={say("net.vector", { count: transitions.length })}
        placeholder={say("net.vector", { count: transitions.length })}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <button type="submit" class="button">
        {say("net.test")}
      </button>
      <output>
        {test && <Sentence text={test.description} />}{" "}
        {test?.moves && (
          <button type="button" class="button small" onClick={() => setOptions({ mode: "play", moves: test.moves })}>
            {say("net.show-sequence")}
          </button>
        )}
      </output>
    </form>
  );
}

export function Invariants({ net, lit, light }: { net: Net; lit?: Lit; light(lit?: Lit): void }): JSX.Element {
  const choose = (kind: Lit["kind"], invariant: Invariant, isLit: boolean): void => {
    light(isLit ? undefined : { kind, invariant });
    const weights = new Map(invariant.weights);
    const vector = net.transitions.map((_, at) => weights.get(at) ?? 0).join(", ");
    if (kind === "t" && !isLit) setOptions({ vector });
  };
  return (
    <div class="invariants">
      {(["t", "p"] as const).map((kind) => {
        const { minimal = [], partial } = net[`${kind}_invariants`] ?? {};
        return (
          <section key={kind}>
            <h2>{say(`heading.${kind}-invariants`)}</h2>
            {minimal.slice(0, MAX_LISTED).map((invariant) => {
              const isLit = lit?.kind === kind && lit.invariant.text === invariant.text;
              return (
                <button
                  key={invariant.text}
                  type="button"
                  class="button small"
                  aria-pressed={isLit}
                  onClick={() => choose(kind, invariant, isLit)}
                >
                  {invariant.text}
                </button>
              );
            })}
            <More count={minimal.length - MAX_LISTED} />
            {(partial || minimal.length === 0) && <p class="hint">{say(partial ? "petri.partial" : "petri.none")}</p>}
            {kind === "t" && <Test key={place.value.options.vector} net={net} />}
          </section>
        );
      })}
    </div>
  );
}
