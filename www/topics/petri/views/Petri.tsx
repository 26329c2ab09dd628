/** A Petri net at some step, with its tree beside it and its matrix and invariants below. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Net, Report } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { Tree } from "../../../views/Tree.tsx";
import { useEditor, usePlayer } from "./Controls.tsx";
import { Drawing } from "./Drawing.tsx";
import { Invariants, type Lit } from "./Invariants.tsx";
import { Matrix } from "./Matrix.tsx";
import type { Target } from "./sketch.ts";
import { Colours } from "./Tokens.tsx";
import { useEditing } from "./useEditing.ts";

/** The places of the path so far, by column. */
function pathAt({ crossings, path = [] }: Net, step: number | undefined): number[] {
  if (step === undefined || crossings.length === 0) return path;
  const places: number[] = [];
  for (const { transition, place } of crossings.slice(0, step)) {
    places.length = transition;
    if (place !== undefined) places.push(place);
  }
  return places;
}

/** Whether a node or an arc is in the invariant's subnet: its own nodes, with their arcs and their neighbours. */
function subnet({ transitions }: Net, { kind, invariant }: Lit): (target: Target) => boolean {
  const support = new Set(invariant.weights.map(([index]) => index));
  const arcs = transitions
    .flatMap(({ arcs }, transition) => arcs.map(([place]) => ({ place, transition })))
    .filter((arc) => support.has(kind === "t" ? arc.transition : arc.place));
  return ({ place, transition }) =>
    support.has((kind === "t" ? transition : place) ?? -1) ||
    arcs.some((arc) => (place ?? arc.place) === arc.place && (transition ?? arc.transition) === arc.transition);
}

export function Petri({ report, net, step }: { report: Report; net: Net; step: number | undefined }): JSX.Element {
  const editing = useEditing(net);
  const editor = useEditor(editing);
  const player = usePlayer(net, net.game, step);
  const { bar, press, look, onKeyDown } = net.game ? player : editor;
  const [chosen, light] = useState<Lit>();
  const isListed =
    chosen && net[`${chosen.kind}_invariants`]?.minimal.some(({ text }) => text === chosen.invariant.text);
  const lit = isListed ? chosen : undefined;
  const isInside = lit && subnet(net, lit);

  const made = Math.min(step ?? Infinity, net.moves.length);
  const colours = net.colours.filter(
    ({ from, until = Infinity, places }) => from <= made && made < until && places.length > 0,
  );
  const last = net.game || step === made ? net.moves[made - 1] : undefined;
  const looks = (target: Target): string => {
    const isCurrent = last && last.transition === target.transition && last.place === target.place;
    return `${look(target)} ${isCurrent ? "current" : ""} ${isInside ? (isInside(target) ? "inside" : "faint") : ""}`;
  };
  const matrix = <Matrix editing={editing} path={pathAt(net, step)} />;
  return (
    <>
      <div class="side-by-side">
        <section class="board-of-net" aria-label={say("net.label")} onKeyDown={onKeyDown}>
          {!net.game && bar}
          <Drawing
            editing={editing}
            colours={colours}
            last={last && [last, made]}
            look={looks}
            press={press}
            hasArcs={!net.game}
          />
          {(net.game || (step !== undefined && net.moves.length > 0)) && <Colours colours={colours} />}
          {net.game && bar}
        </section>
        {report.tree ? <Tree tree={report.tree} step={step} /> : !net.game && matrix}
      </div>
      {report.tree && !net.game && matrix}
      {net.t_invariants && <Invariants net={net} lit={lit} light={light} />}
    </>
  );
}
