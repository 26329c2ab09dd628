/** CDCL at one step: the implication graph with its cut, and the trail by decision level. */

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Implied } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { lights } from "../../../state/spotlight.ts";
import { draw, Graph, type Vertex } from "../../../views/Graph.tsx";
import { Logic, More } from "../../../views/Logic.tsx";

const MAX_DRAWN = 36;
const MAX_LISTED = 120;
/** The id of the undrawn vertex that keeps the two sides of the cut apart. */
const CUT = -1;

type Node = Implied & { id: number };

interface Props {
  implications: Implied[];
  step: number | undefined;
}

/** With no step chosen, the most telling one: where the first clause is learnt, or else the last. */
function stepShown({ implications, step }: Props): number {
  const learnt = implications.flatMap(({ point }) => point ?? []);
  return step ?? (learnt.length > 0 ? Math.min(...learnt) : (implications.at(-1)?.step ?? 0));
}

/** The trail as it is just before the next step that takes something back. */
function trailBefore(implications: Implied[], end: number): Node[] {
  const nodes = implications.map((node, id) => ({ ...node, id }));
  return nodes.filter(({ step, undone = Infinity }) => step < end && end <= undone);
}

function nextUndoing(implications: Implied[], step: number): number {
  return implications.reduce(
    (next, { undone = Infinity }) => (undone >= step ? Math.min(next, undone) : next),
    Infinity,
  );
}

/** The last node and what leads to it, nearest first. */
function ancestry(nodes: Node[]): Set<number> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const found = new Set(nodes.slice(-1).map(({ id }) => id));
  for (const id of found) for (const cause of byId.get(id)?.causes ?? []) found.add(cause);
  return found;
}

function vertices(trail: Node[], relevant: Set<number>): Vertex[] {
  const nearest = new Set([...relevant].slice(0, MAX_DRAWN));
  const hasConflict = trail.at(-1)?.conflict;
  const nodes =
    trail.length > MAX_DRAWN && hasConflict ? trail.filter(({ id }) => nearest.has(id)) : trail.slice(-MAX_DRAWN);
  const isCut = nodes.some(({ point }) => point !== undefined) && hasConflict;
  const beyond = new Set(nodes.filter((node) => isCut && (node.conflict || node.resolved)).map(({ id }) => id));
  const before = new Set(
    nodes.flatMap(({ id, causes }) => (beyond.has(id) ? causes.filter((cause) => !beyond.has(cause)) : [])),
  );
  const drawn = nodes.map(({ id, text, level, conflict, causes, source }) => {
    const parents = beyond.has(id) && !causes.some((cause) => beyond.has(cause)) ? [...causes, CUT] : causes;
    return { id, text, tag: conflict ? undefined : `@${level}`, parents, source };
  });
  return isCut ? [...drawn, { id: CUT, parents: [...before] }] : drawn;
}

export function ImplicationGraph(props: Props): JSX.Element {
  const { implications } = props;
  const step = stepShown(props);
  const end = nextUndoing(implications, step);
  const { trail, relevant, drawing } = useMemo(() => {
    const trail = trailBefore(implications, end);
    const relevant = ancestry(trail);
    return { trail, relevant, drawing: draw(vertices(trail, relevant), "LR") };
  }, [implications, end]);

  const isPast = (when: number | undefined): boolean => when !== undefined && when <= step;
  const isAnalysing = trail.some((node) => node.conflict && isPast(node.step));
  const isBeyond = (id: number): boolean =>
    isAnalysing && (implications[id]?.conflict || isPast(implications[id]?.resolved));
  const isFaint = (id: number): boolean =>
    step === end ? implications[id]?.undone === end : isAnalysing && !relevant.has(id);
  const look = (id: number): string | undefined => {
    const node = implications[id];
    if (!node || !isPast(node.step)) return undefined;
    const classes = {
      decision: node.clause === undefined,
      conflict: node.conflict,
      beyond: isBeyond(id),
      point: isPast(node.point),
      faint: isFaint(id),
      current: [node.step, node.resolved, node.point].includes(step),
    };
    return Object.entries(classes)
      .flatMap(([name, applies]) => (applies ? name : []))
      .join(" ");
  };
  const edgeLook = (from: number, to: number): { classes: string; label?: number } => ({
    classes: isFaint(to) ? "faint" : isBeyond(to) && !isBeyond(from) ? "cut" : "",
    label: implications[to]?.clause,
  });
  const point = drawing.nodes.find(({ id }) => isPast(implications[id]?.point));
  const cut = point && drawing.nodes.find(({ id }) => id === CUT);
  const hidden = trail.length - drawing.nodes.filter(({ id }) => id !== CUT).length;
  return (
    <section class="implications">
      <h2>{props.step === undefined ? say("heading.implications.at", { step }) : say("heading.implications")}</h2>
      <Graph drawing={drawing} label={say("heading.implications")} look={look} edgeLook={edgeLook}>
        {cut && (
          <g class="cut-line">
            <line x1={cut.x} x2={cut.x} y1={16} y2={drawing.height - 4} />
            <text x={cut.x} y={11}>
              {say("implications.cut")}
            </text>
            <text x={point.x} y={point.y - 18}>
              {say("implications.point")}
            </text>
          </g>
        )}
      </Graph>
      <p class="hint">
        {say("implications.legend")} {hidden > 0 && say("implications.hidden", { count: hidden })}
      </p>
    </section>
  );
}

export function Trail(props: Props): JSX.Element {
  const step = stepShown(props);
  const trail = trailBefore(props.implications, step + 1);
  const levels = Map.groupBy(trail.slice(-MAX_LISTED), ({ level }) => level);
  return (
    <section class="trail">
      <h2>{say("heading.trail")}</h2>
      <More count={trail.length - MAX_LISTED} />
      <dl class="scrolls" tabIndex={trail.length > 12 ? 0 : undefined}>
        {[...levels].map(([level, nodes]) => (
          <div key={level}>
            <dt>@{level}</dt>
            <dd>
              {nodes.map(({ id, text, clause, conflict, source, step: assignedAt }) => (
                <span
                  key={id}
                  class={conflict ? "conflict" : clause === undefined ? "decision" : undefined}
                  aria-current={assignedAt === step ? "step" : undefined}
                  title={clause === undefined ? say("trail.decision") : say("trail.reason", { number: clause })}
                  {...lights(source)}
                >
                  <Logic text={text} />
                  {clause !== undefined && <sup>{clause}</sup>}
                </span>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      {trail.length === 0 && <p class="hint">{say("trail.empty")}</p>}
    </section>
  );
}
