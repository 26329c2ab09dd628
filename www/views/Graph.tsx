/** A directed graph in layers, with labelled boxes for nodes. What is drawn may change; the layout stays. */

import { graphlib, layout } from "@dagrejs/dagre";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Span } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { ArrowHead } from "./ArrowHead.tsx";
import { Caption } from "./Caption.tsx";
import { SvgLogic, svgWidth } from "./Logic.tsx";

const HEIGHT = 26;
const LABEL_HEIGHT = 14;
/** A drawing fits its frame within these bounds, and past them it scrolls. */
const MOST_SCALE = 1.15;
const LEAST_SCALE = 0.72;

interface Point {
  x: number;
  y: number;
}

export interface Vertex {
  id: number;
  /** A vertex without text is not drawn, and only holds others in place. */
  text?: string;
  /** Small print after the text. */
  tag?: string;
  parents: number[];
  source?: Span;
  /** The lines of text on the arrow from a parent. */
  arrows?: Map<number, string[]>;
  /** Vertices of one series have one colour. */
  series?: number;
}

export interface Drawing {
  width: number;
  height: number;
  nodes: (Vertex & Point & { width: number })[];
  edges: (Partial<Point> & { from: number; to: number; points: Point[]; lines: string[] })[];
}

export function draw(vertices: Vertex[], direction: "LR" | "TB", isCode = false): Drawing {
  const graph = new graphlib.Graph();
  graph.setGraph({
    rankdir: direction,
    nodesep: 14,
    edgesep: 8,
    ranksep: direction === "LR" ? 38 : 26,
    marginx: 8,
    marginy: 20,
  });
  const isDrawn = new Map(vertices.map(({ id, text }) => [id, text !== undefined]));
  for (const { id, text, tag = "" } of vertices) {
    const width = text === undefined ? 1 : 16 + svgWidth(text, isCode) + ((tag && 4 + 6.5 * tag.length) || 0);
    graph.setNode(String(id), { width, height: text === undefined ? 1 : HEIGHT });
  }
  const links = vertices.flatMap(({ id, parents, arrows }) =>
    parents
      .filter((from) => isDrawn.has(from))
      .map((from) => ({ from, to: id, drawn: isDrawn.get(from) && isDrawn.get(id), lines: arrows?.get(from) ?? [] })),
  );
  for (const { from, to, drawn, lines } of links) {
    const width = 6 * Math.max(0, ...lines.map((line) => line.length));
    const height = LABEL_HEIGHT * lines.length;
    graph.setEdge(String(from), String(to), { weight: drawn ? 4 : 1, width, height, labelpos: "c" });
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    nodes: vertices.map((vertex) => ({ ...graph.node(String(vertex.id)), ...vertex })),
    edges: links
      .filter(({ drawn }) => drawn)
      .map(({ from, to, lines }) => ({ ...graph.edge(String(from), String(to)), from, to, lines })),
  };
}

/** Each inner point pulls the line without being on it. */
function curve([start, ...rest]: Point[]): string {
  const bends = rest.slice(0, -1).map((point, index) => {
    const next = rest[index + 1] ?? point;
    const end = index === rest.length - 2 ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return `M${start?.x} ${start?.y}${bends.join("")}`;
}

interface Props {
  drawing: Drawing;
  label: string;
  /** A node's classes, or undefined if it is not there yet. One with `current` is scrolled into view. */
  look(id: number): string | undefined;
  edgeLook?(from: number, to: number): { classes?: string; label?: string | number };
  /** Drawn behind the graph. */
  children?: ComponentChildren;
}

export function Graph({
  drawing: { width, height, nodes, edges },
  label,
  look,
  edgeLook,
  children,
}: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const arrow = useId();
  const focus = nodes.find(({ id }) => look(id)?.includes("current"));
  useLayoutEffect(() => {
    const view = frame.current;
    const scale = (view?.firstElementChild?.clientWidth ?? 0) / width;
    if (view && focus) view.scrollTo(scale * focus.x - view.clientWidth / 2, scale * focus.y - view.clientHeight / 2);
  }, [focus, width]);
  const drawn = nodes.filter(({ id, text }) => text !== undefined && look(id) !== undefined);
  const name = ({ text, tag }: Vertex): string => `\`${text}\`${tag ? ` (${tag})` : ""}`;
  const describe = (): [number, string][] =>
    drawn.map((node) => {
      const parents = drawn
        .filter(({ id }) => node.parents.includes(id))
        .map((parent) => [name(parent), ...(node.arrows?.get(parent.id) ?? [])].join(" · "));
      return [
        0,
        parents.length > 0 ? say("figure.follows", { node: name(node), parents: parents.join(", ") }) : name(node),
      ];
    });
  return (
    <div class="drawn">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div ref={frame} class="graph scrolls" tabIndex={0}>
        <svg
          viewBox={`0 0 ${width} ${height}`}
          style={{ maxWidth: `${MOST_SCALE * width}px`, minWidth: `${LEAST_SCALE * width}px` }}
          role="img"
          aria-label={label}
          class="logic"
        >
          <ArrowHead id={arrow} size={7} />
          {children}
          {edges
            .filter(({ from, to }) => look(from) !== undefined && look(to) !== undefined)
            .map(({ from, to, points, lines, x, y = 0 }) => {
              const { classes = "", label } = edgeLook?.(from, to) ?? {};
              const [bend, end] = points.slice(-2) as [Point, Point];
              return (
                <g key={`${from} ${to}`} class={`edge ${classes}`}>
                  <path d={curve(points)} marker-end={`url(#${arrow})`} />
                  {lines.map((line, index) => (
                    <text key={line} class="arrow-label" x={x} y={y + LABEL_HEIGHT * (index + 0.8 - lines.length / 2)}>
                      {line}
                    </text>
                  ))}
                  {label && (
                    <text x={0.9 * bend.x + 0.1 * end.x} y={0.75 * bend.y + 0.25 * end.y - 3}>
                      {label}
                    </text>
                  )}
                </g>
              );
            })}
          {nodes.map(
            ({ id, text, tag, x, y, width, source, series }) =>
              text !== undefined &&
              look(id) !== undefined && (
                <g
                  key={id}
                  class={`node ${look(id)}`}
                  style={series === undefined ? undefined : { "--series": `var(--series-${series % 6})` }}
                  transform={`translate(${x} ${y})`}
                  {...lights(source)}
                >
                  <rect x={-width / 2} y={-HEIGHT / 2} width={width} height={HEIGHT} rx={7} />
                  <text y={5}>
                    <SvgLogic text={text} />
                    {tag && (
                      <tspan class="tag" dx={4}>
                        {tag}
                      </tspan>
                    )}
                  </text>
                </g>
              ),
          )}
        </svg>
      </div>
      <Caption name={say("figure.graph")} describe={describe} />
    </div>
  );
}
