/** A net as it is drawn, the changes that can be made to it, and the text and layout that say the same. */

import type { Span } from "../../../../pkg/tollens.js";

export interface Node {
  name: string;
  x: number;
  y: number;
  source?: Span;
}

export interface Transition extends Node {
  clause?: string;
  /** Each arc is a place and a weight, which is negative for an arc from the place. */
  arcs: [number, number][];
}

export interface Sketch {
  places: Node[];
  transitions: Transition[];
}

/** A place, a transition, or with both the arc between them. */
export interface Target {
  place?: number;
  transition?: number;
}

export function isSame(a: Target | undefined, b: Target): boolean {
  return a !== undefined && a.place === b.place && a.transition === b.transition;
}

export function weightOf({ arcs }: Transition, place: number): number {
  return arcs.reduce((sum, [arcPlace, weight]) => (arcPlace === place ? sum + weight : sum), 0);
}

export function moved({ places, transitions }: Sketch, target: Target, x: number, y: number): Sketch {
  const move = <T extends Node>(nodes: T[], index: number | undefined): T[] =>
    nodes.map((node, at) => (at === index ? { ...node, x: Math.round(x), y: Math.round(y) } : node));
  return { places: move(places, target.place), transitions: move(transitions, target.transition) };
}

/** A weight of 0 removes the arc. */
export function withArc({ places, transitions }: Sketch, place: number, transition: number, weight: number): Sketch {
  const change = (node: Transition): Transition => {
    const arcs = node.arcs.filter(([other]) => other !== place);
    return { ...node, arcs: weight ? [...arcs, [place, weight]] : arcs };
  };
  return { places, transitions: transitions.map((node, at) => (at === transition ? change(node) : node)) };
}

export function without(sketch: Sketch, { place, transition }: Target): Sketch {
  const { places, transitions } = sketch;
  if (place === undefined) return { places, transitions: transitions.filter((_, at) => at !== transition) };
  if (transition !== undefined) return withArc(sketch, place, transition, 0);
  const renumbered = ({ arcs }: Transition): [number, number][] =>
    arcs.flatMap(([arcPlace, weight]) => (arcPlace === place ? [] : [[arcPlace - Number(arcPlace > place), weight]]));
  return {
    places: places.filter((_, at) => at !== place),
    transitions: transitions.map((node) => ({ ...node, arcs: renumbered(node) })),
  };
}

/** The first free spot in the rows under the top left corner. */
export function freeSpot(nodes: { x: number; y: number }[]): { x: number; y: number } {
  const [left, top] = (["x", "y"] as const).map((axis) => Math.min(1e6, ...nodes.map((node) => node[axis])) % 1e6);
  for (let index = 0; ; index++) {
    const spot = { x: (left ?? 0) + 75 * (index % 5), y: (top ?? 0) + 75 * Math.floor(index / 5) };
    if (nodes.every(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) > 62)) return spot;
  }
}

export function withNode({ places, transitions }: Sketch, kind: keyof Target): Sketch {
  const spot = freeSpot([...places, ...transitions]);
  const unused = (nodes: Node[], names: string[], stem: string): string =>
    [...names, ...[...nodes, 0].map((_, at) => `${stem}${at + 1}`)].find((name) =>
      nodes.every((node) => node.name !== name),
    ) ?? stem;
  return kind === "place"
    ? { transitions, places: [...places, { name: unused(places, [..."pqrsuvw"], "p"), ...spot }] }
    : { places, transitions: [...transitions, { name: unused(transitions, [], "t"), arcs: [], ...spot }] };
}

function quoted(name: string): string {
  return /^\p{L}[\p{L}\p{N}_]*$/u.test(name) && name !== "v" ? name : `"${name.replace(/["[\];]/g, "'")}"`;
}

/** A matrix stays one, and only a matrix can have weights. */
export function textOf({ places, transitions }: Sketch, isMatrix: boolean): string {
  const names = places.map(({ name }) => quoted(name));
  const isWeighted = transitions.some(({ arcs }) => arcs.some(([, weight]) => Math.abs(weight) > 1));
  if (isWeighted || (isMatrix && transitions.length > 1 && places.length > 0)) {
    const header = transitions.map(({ name }) => quoted(name));
    const rows = names.map((name, place) => [name, ...transitions.map((node) => String(weightOf(node, place)))]);
    const table = [["", ...header], ...rows];
    const width = (column: number): number => Math.max(2, ...table.map((row) => row[column]?.length ?? 0));
    return table.map((row) => row.map((cell, column) => cell.padStart(width(column))).join(" ")).join("\n");
  }
  const side = ({ arcs }: Transition, sign: number): string =>
    arcs.flatMap(([place, weight]) => (weight === sign ? (names[place] ?? []) : [])).join(", ");
  const clauses = transitions.map((node) => `<${side(node, -1)} -: ${side(node, 1)}>`);
  return [...(names.length > 0 ? [`places ${names.join(", ")}`] : []), ...clauses].join("\n");
}

/** For the option `layout`, in its version 1. */
export function layoutOf({ places, transitions }: Sketch): string {
  const keyed = [
    ...places.map((node) => [node.name.replaceAll(";", ""), node] as const),
    ...transitions.map((node, at) => [`#${at + 1}`, node] as const),
  ];
  return ["1", ...keyed.map(([key, { x, y }]) => `${key}:${x},${y}`)].join(";");
}
