/** The net with its tokens. Its nodes can be pressed and dragged, by pointer or by keyboard. */

import type { JSX, SVGAttributes } from "preact";
import { useId, useRef } from "preact/hooks";
import type { Colour, NetMove } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { lights } from "../../../state/spotlight.ts";
import { ArrowHead } from "../../../views/ArrowHead.tsx";
import { Caption } from "../../../views/Caption.tsx";
import { SvgLogic } from "../../../views/Logic.tsx";
import { moved, type Node, type Sketch, type Target } from "./sketch.ts";
import { Flight, Tokens } from "./Tokens.tsx";
import type { Editing } from "./useEditing.ts";

const RADIUS = 21;
const MARGIN = 44;
const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-10, 0],
  ArrowRight: [10, 0],
  ArrowUp: [0, -10],
  ArrowDown: [0, 10],
};

/** An arc bends round a node that is in its way. */
function route(from: Node, to: Node, others: Node[]): string {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = Math.hypot(dx, dy) || 1;
  const aside = others.map(({ x, y }) => {
    const along = ((x - from.x) * dx + (y - from.y) * dy) / length;
    return along > RADIUS && along < length - RADIUS ? ((y - from.y) * dx - (x - from.x) * dy) / length : Infinity;
  });
  const obstacle = aside.find((distance) => Math.abs(distance) < RADIUS + 6);
  const bend = obstacle === undefined ? 0 : (2 * obstacle + (obstacle > 0 ? -92 : 92)) / length;
  const pull = { x: from.x + dx / 2 - dy * bend, y: from.y + dy / 2 + dx * bend };
  const edge = (node: Node): string => {
    const across = pull.x - node.x;
    const down = pull.y - node.y;
    const share =
      "arcs" in node
        ? Math.min((halfWidth(node) + 1) / Math.abs(across), 14 / Math.abs(down))
        : (RADIUS + 1) / Math.hypot(across, down);
    return `${node.x + Math.min(share, 1) * across} ${node.y + Math.min(share, 1) * down}`;
  };
  return `M${edge(from)}Q${pull.x} ${pull.y} ${edge(to)}`;
}

function halfWidth({ name }: Node): number {
  return Math.max(16, 6 + 3.6 * name.length);
}

function frameOf({ places, transitions }: Sketch): [number, number, number, number] {
  const nodes = [...places, ...transitions];
  const xs = nodes.map(({ x }) => x);
  const ys = nodes.map(({ y }) => y);
  const left = Math.min(...xs) - MARGIN;
  const top = Math.min(...ys) - MARGIN;
  return nodes.length > 0 ? [left, top, Math.max(...xs) + MARGIN - left, Math.max(...ys) + MARGIN - top] : [0, 0, 1, 1];
}

interface Props {
  editing: Editing;
  colours: Colour[];
  /** The move that has just been made, with its number. */
  last?: [NetMove, number];
  look(target: Target): string;
  press(target: Target): void;
  /** Whether arcs can be pressed too. */
  hasArcs: boolean;
}

export function Drawing({
  editing: { sketch, preview, commit },
  colours,
  last,
  look,
  press,
  hasArcs,
}: Props): JSX.Element {
  const { places, transitions } = sketch;
  const arrow = useId();
  const svg = useRef<SVGSVGElement>(null);
  // The frame stays put during a drag, or the node would run from the pointer.
  const drag = useRef<{ x: number; y: number; from: Node; frame: ReturnType<typeof frameOf>; to?: Sketch } | undefined>(
    undefined,
  );
  const frame = drag.current?.frame ?? frameOf(sketch);
  const nodes = places.length + transitions.length <= 80 ? [...places, ...transitions] : [];

  const control = (target: Target, label: string, node?: Node): SVGAttributes<SVGGElement> => ({
    role: "button",
    tabindex: 0,
    "aria-label": label,
    onKeyDown(event) {
      const nudge = NUDGES[event.key];
      if (nudge && node) commit(moved(sketch, target, node.x + nudge[0], node.y + nudge[1]));
      else if (event.key === "Enter" || event.key === " ") press(target);
      else return;
      event.preventDefault();
    },
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = node && { x: event.clientX, y: event.clientY, from: node, frame };
    },
    onPointerMove({ clientX, clientY }) {
      const held = drag.current;
      if (!held || (!held.to && Math.hypot(clientX - held.x, clientY - held.y) < 6)) return;
      const scale = frame[2] / (svg.current?.getBoundingClientRect().width ?? 1);
      held.to = moved(
        sketch,
        target,
        held.from.x + scale * (clientX - held.x),
        held.from.y + scale * (clientY - held.y),
      );
      preview(held.to);
    },
    onLostPointerCapture() {
      const dropped = drag.current?.to;
      drag.current = undefined;
      if (dropped) commit(dropped);
    },
    onPointerUp: () => drag.current?.to || press(target),
  });

  const describe = (): [number, string][] => transitions.map(({ name, clause }) => [0, `\`${name}\`: \`${clause}\``]);
  return (
    <div class="drawn">
      <div class="net scrolls" data-takes-keys>
        {/* biome-ignore lint/a11y/useSemanticElements: a drawing has no fieldset */}
        <svg
          ref={svg}
          viewBox={frame.join(" ")}
          style={{ width: `${frame[2]}px`, minWidth: `${0.62 * frame[2]}px` }}
          role="group"
          aria-label={say("net.label")}
          class="logic"
        >
          <ArrowHead id={arrow} size={9} />
          {transitions.flatMap((transitionNode, transition) =>
            transitionNode.arcs.map(([place, weight]) => {
              const placeNode = places[place] ?? transitionNode;
              const target = { place, transition };
              const [from, to] = weight < 0 ? [placeNode, transitionNode] : [transitionNode, placeNode];
              const path = route(from, to, nodes);
              const label = say("net.arc", { from: from.name, to: to.name });
              return (
                <g
                  key={`${transition} ${place} ${weight}`}
                  class={`arc ${look(target)}`}
                  {...(hasArcs && control(target, label))}
                >
                  {hasArcs && <path class="grip" d={path} />}
                  <path d={path} marker-end={`url(#${arrow})`} />
                  {Math.abs(weight) > 1 && (
                    <text x={(from.x + to.x) / 2} y={(from.y + to.y) / 2 - 5}>
                      {Math.abs(weight)}
                    </text>
                  )}
                </g>
              );
            }),
          )}
          {places.map((node, place) => (
            <g
              key={`p${place}`}
              class={`place ${look({ place })}`}
              transform={`translate(${node.x} ${node.y})`}
              {...control({ place }, say("net.place", { name: node.name }), node)}
            >
              <circle r={RADIUS} />
              <text y={-RADIUS - 6}>
                <SvgLogic text={node.name} />
              </text>
              <Tokens place={place} colours={colours} />
            </g>
          ))}
          {transitions.map((node, transition) => (
            <g key={`t${transition}`}>
              <title>{node.clause}</title>
              <g
                class={`transition ${look({ transition })}`}
                transform={`translate(${node.x} ${node.y})`}
                {...lights(node.source)}
                {...control({ transition }, say("net.transition", { name: node.name }), node)}
              >
                <rect x={-halfWidth(node)} y={-13} width={2 * halfWidth(node)} height={26} rx={3} />
                <text y={4.5}>{node.name}</text>
              </g>
            </g>
          ))}
          {last && <Flight key={last[1]} sketch={sketch} move={last[0]} number={last[1]} />}
        </svg>
      </div>
      <Caption name={say("figure.net")} describe={describe} />
    </div>
  );
}
