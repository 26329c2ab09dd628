/** An instance as a graph and as tables, with the way to the next one and an evaluator. */

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Instance as InstanceData, Network, Relation } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { Choice } from "../../../shell/Choice.tsx";
import { place } from "../../../state/navigation.ts";
import { lights } from "../../../state/spotlight.ts";
import { draw, Graph } from "../../../views/Graph.tsx";
import { Logic, More, Sentence } from "../../../views/Logic.tsx";

const MAX_TUPLES = 200;
/** With more arrows, the tables are easier to read. */
const MAX_CLEAR = 40;

interface Props {
  instance: InstanceData;
  /** Runs the same command with these options. */
  ask(options: Record<string, string | undefined>): void;
}

function Drawing({ network }: { network: Network }): JSX.Element {
  const { nodes, links } = network;
  const drawing = useMemo(() => {
    const vertices = nodes.map(({ name, labels, series }, id) => {
      const incoming = links.filter(({ to }) => to === id);
      const arrows = new Map(incoming.map(({ from, labels }) => [from, labels]));
      return { id, text: name, tag: labels.join(", "), parents: [...arrows.keys()], arrows, series };
    });
    return draw(vertices, "TB", true);
  }, [JSON.stringify(network)]);
  return <Graph drawing={drawing} label={say("instance.graph")} look={() => ""} />;
}

function Table({ relation: { name, arity, tuples, source } }: { relation: Relation }): JSX.Element {
  const shown = tuples.slice(0, MAX_TUPLES);
  return (
    <div class="grid scrolls" tabIndex={tuples.length > 8 || arity > 3 ? 0 : undefined} {...lights(source)}>
      <table>
        <thead>
          <tr>
            <th scope="col" colSpan={arity}>
              <Logic text={name} />
            </th>
          </tr>
        </thead>
        <tbody>
          {(shown.length > 0 ? shown : [["∅"]]).map((tuple) => (
            <tr key={tuple.join()}>
              {tuple.map((atom, column) => (
                <td key={column} colSpan={arity / tuple.length}>
                  <Logic text={atom} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={tuples.length - shown.length} />
    </div>
  );
}

function Evaluator({ instance: { evaluation }, ask }: Props): JSX.Element {
  const [typed, setTyped] = useState(place.peek().options.evaluate ?? "");
  const submit = (event: Event): void => {
    event.preventDefault();
    ask({ evaluate: typed.trim() || undefined });
  };
  return (
    <form class="evaluator" onSubmit={submit}>
      <input
        value={typed}
        aria-label={say("instance.expression")}
        placeholder={say("instance.expression")}
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <button type="submit" class="button">
        {say("instance.evaluate")}
      </button>
      <output class={evaluation && "error" in evaluation ? "error" : undefined}>
        {evaluation &&
          ("value" in evaluation ? <Logic text={evaluation.value} /> : <Sentence text={evaluation.error} />)}
      </output>
    </form>
  );
}

export function Instance({ instance, ask }: Props): JSX.Element {
  const { number, is_last, relations, graph } = instance;
  const [form, setForm] = useState((graph?.links.length ?? 0) > MAX_CLEAR ? "tables" : "graph");
  const go = (to: number): void => ask({ instance: to > 1 ? String(to) : undefined });
  return (
    <section class="instance">
      <header>
        <h2>{say("instance.number", { number })}</h2>
        <button type="button" class="button small" disabled={number === 1} onClick={() => go(number - 1)}>
          {say("instance.previous")}
        </button>
        <button type="button" class="button small" disabled={is_last} onClick={() => go(number + 1)}>
          {say("instance.next")}
        </button>
        {graph && <Choice name="shown" values={["graph", "tables"]} value={form} choose={setForm} />}
      </header>
      {graph && form === "graph" ? (
        <Drawing network={graph} />
      ) : (
        <div class="tables">
          {relations.map((relation) => (
            <Table key={relation.name} relation={relation} />
          ))}
        </div>
      )}
      <Evaluator key={place.value.options.evaluate} instance={instance} ask={ask} />
    </section>
  );
}
