/** Positions for the nodes that have none. Tokens flow to the right, or downwards where that fits better. */

import { graphlib, layout } from "@dagrejs/dagre";
import type { Net, NetNode } from "../../../../pkg/tollens.js";
import { freeSpot, type Node, type Sketch } from "./sketch.ts";

type Point = Pick<Node, "x" | "y">;

/** With more arcs the layout library would take seconds. */
const MAX_ARCS = 90;

/** Places are numbered first, and then transitions. */
function arcsOf({ places, transitions }: Net): [number, number][] {
  return transitions.flatMap(({ arcs }, at) =>
    arcs.map(([place, weight]): [number, number] =>
      weight < 0 ? [place, places.length + at] : [places.length + at, place],
    ),
  );
}

function layered(count: number, arcs: [number, number][], rankdir: string): Point[] {
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir, nodesep: 26, edgesep: 16, ranksep: 26 });
  for (let id = 0; id < count; id++) graph.setNode(String(id), { width: 48, height: 44 });
  for (const [from, to] of arcs) graph.setEdge(String(from), String(to), {});
  layout(graph);
  return Array.from({ length: count }, (_, id) => graph.node(String(id)));
}

/** Breadth first from the sources, row by row. */
function inRows(count: number, arcs: [number, number][]): Point[] {
  const onward = Map.groupBy(arcs, ([from]) => from);
  const targets = new Set(arcs.map(([, to]) => to));
  const all = Array.from({ length: count }, (_, id) => id);
  const order = new Set(all.filter((id) => !targets.has(id)));
  for (const id of order) for (const [, to] of onward.get(id) ?? []) order.add(to);
  const points = [] as Point[];
  const across = Math.ceil(Math.sqrt(count));
  for (const [index, id] of [...new Set([...order, ...all])].entries()) {
    const row = Math.floor(index / across);
    points[id] = { x: 66 * (index % across) + 33 * (row % 2), y: 76 * row };
  }
  return points;
}

function automatic(net: Net): Point[] {
  const count = net.places.length + net.transitions.length;
  const arcs = arcsOf(net);
  if (count === 0 || Math.max(count, arcs.length) > MAX_ARCS) return inRows(count, arcs);
  const wide = layered(count, arcs, "LR");
  return Math.max(...wide.map(({ x }) => x)) < Math.min(1.2 * innerWidth, 780) ? wide : layered(count, arcs, "TB");
}

export function arrange(net: Net): Sketch {
  const given = [...net.places, ...net.transitions].map(({ at }) => at && { x: at[0], y: at[1] });
  const taken = given.filter((point) => point !== undefined);
  const points = 2 * taken.length > given.length ? given : automatic(net);
  const position = <T extends NetNode>(node: T, id: number): T & Point => {
    const { x, y } = points[id] ?? freeSpot(taken);
    if (!points[id]) taken.push({ x, y });
    return { ...node, x: Math.round(x), y: Math.round(y) };
  };
  return {
    places: net.places.map(position),
    transitions: net.transitions.map((transition, at) => position(transition, net.places.length + at)),
  };
}
