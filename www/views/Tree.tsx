/** A tree, or several side by side, that grows with the steps. Each node is a column of entries. */

import { type HierarchyNode, hierarchy, tree as tidyTree } from "d3-hierarchy";
import type { JSX } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Tree as TreeData, TreeEntry, TreeNode } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { lights } from "../state/spotlight.ts";
import { Caption } from "./Caption.tsx";
import { Code, SvgLogic, splitSubscripts, svgWidth } from "./Logic.tsx";

const LINE = 22;
const MARGIN = 4;

interface Placed {
  node: TreeNode;
  x: number;
  top: number;
  bottom: number;
}

/** One line of the drawing: an entry, or the gap that an edge crosses. */
interface Slot {
  width: number;
  children: Slot[];
  /** The node whose first entry this is. */
  starts?: number;
}

function widthOf({ text, number, note }: TreeEntry, isCode: boolean): number {
  return svgWidth(text, isCode) + (number ? 24 : 0) + (note ? 10 + 6 * note.length : 0);
}

/** The whole tree is laid out at once, so that nothing moves as it grows. */
function layOut(nodes: TreeNode[], isCode: boolean): { placed: Placed[]; width: number; height: number } {
  // The layout keeps apart only what is on one level, so each line of a node is a level of its own.
  const forest: Slot = { width: 0, children: [] };
  const lastSlots: Slot[] = [];
  for (const [index, { parent, entries }] of nodes.entries()) {
    const width = 22 + Math.max(...entries.map((entry) => widthOf(entry, isCode)));
    let slot = lastSlots[parent ?? -1] ?? forest;
    for (let line = -1; line < entries.length; line++) {
      const below: Slot = { width, children: [], starts: line === 0 ? index : undefined };
      slot.children.push(below);
      slot = below;
    }
    lastSlots.push(slot);
  }
  const apart = (a: HierarchyNode<Slot>, b: HierarchyNode<Slot>): number => (a.data.width + b.data.width) / 2 + 10;
  const slots = tidyTree<Slot>().nodeSize([1, LINE]).separation(apart)(hierarchy(forest)).descendants();
  const left = slots.reduce((least, { x, data }) => Math.min(least, x - data.width / 2), 0);

  const placed: Placed[] = [];
  let width = 0;
  let height = 0;
  for (const { x, y, data } of slots) {
    const node = nodes[data.starts ?? -1];
    const top = y - 2 * LINE + MARGIN;
    if (node) placed[data.starts ?? 0] = { node, x: x - left, top, bottom: top + LINE * node.entries.length };
    width = Math.max(width, x - left + data.width / 2);
    height = Math.max(height, top + LINE + MARGIN);
  }
  return { placed, width, height };
}

export function Tree({ tree, step }: { tree: TreeData; step: number | undefined }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const isCode = useContext(Code);
  const { placed, width, height } = useMemo(() => layOut(tree.nodes, isCode), [tree, isCode]);
  const isDrawn = (entry: { step: number } | undefined): boolean => step === undefined || (entry?.step ?? 0) <= step;

  const describe = (): [number, string][] => {
    const depths: number[] = [];
    return tree.nodes.flatMap(({ parent, entries }, index): [number, string][] => {
      const depth = parent === undefined ? 0 : (depths[parent] ?? 0) + 1;
      depths.push(depth);
      const lines = entries
        .filter(isDrawn)
        .map(({ number, text, note }) => `${number ? `${number}. ` : ""}\`${text}\`${note ? ` (${note})` : ""}`);
      const key = parent === undefined ? "figure.root" : "figure.node";
      return lines.length > 0
        ? [[depth, say(key, { number: index + 1, parent: (parent ?? 0) + 1, lines: lines.join("; ") })]]
        : [];
    });
  };

  useLayoutEffect(() => {
    const view = frame.current;
    const isCurrent = (entry: { step: number }): boolean => entry.step === step;
    const isRootHidden = (placed[0]?.x ?? 0) > (view?.clientWidth ?? 0) - 60;
    const focus = placed.find(({ node }) => node.entries.some(isCurrent)) ?? (isRootHidden ? placed[0] : undefined);
    if (!view || !focus) return;
    const y = focus.top + LINE * Math.max(0, focus.node.entries.findIndex(isCurrent));
    view.scrollTo(focus.x - view.clientWidth / 2, y - view.clientHeight / 2);
  }, [placed, step]);

  return (
    <section class="tree">
      <h2>{tree.title}</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div ref={frame} class="scrolls" tabIndex={0}>
        <svg
          viewBox={`0 0 ${width} ${height}`}
          width={width}
          height={height}
          role="img"
          aria-label={tree.title}
          class="logic"
        >
          {placed.map(({ node, x, top }) => {
            const parent = placed[node.parent ?? -1];
            return (
              <g key={`${x} ${top}`} {...lights(node.source)}>
                {parent && isDrawn(parent.node.entries[0]) && isDrawn(node.entries[0]) && (
                  <line x1={parent.x} y1={parent.bottom + 1} x2={x} y2={top - 1} />
                )}
                {node.entries.filter(isDrawn).map((entry, line) => {
                  const span = Math.max(24, 12 + widthOf(entry, isCode));
                  const isCurrent = entry.step === step && step > 0;
                  return (
                    <g
                      key={`${entry.step} ${entry.number}`}
                      class={isCurrent ? `${entry.tone} current` : entry.tone}
                      transform={`translate(${x} ${top + line * LINE})`}
                    >
                      {(isCurrent || entry.tone !== "plain") && (
                        <rect x={-span / 2} width={span} height={LINE} rx={6} />
                      )}
                      <text y={LINE - 6.5}>
                        {entry.number && <tspan class="small">{entry.number}. </tspan>}
                        <SvgLogic text={entry.text} />
                        {entry.note && (
                          <tspan class="small" dx={10} dy={splitSubscripts(entry.text).at(-1) === "" ? -4 : 0}>
                            {entry.note}
                          </tspan>
                        )}
                      </text>
                    </g>
                  );
                })}
              </g>
            );
          })}
        </svg>
      </div>
      <Caption name={say("figure.tree")} describe={describe} />
    </section>
  );
}
