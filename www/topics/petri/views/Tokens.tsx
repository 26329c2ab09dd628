/** Tokens: at rest in a place, on their way through a transition, and in the list of colours. */

import type { JSX } from "preact";
import type { Colour, NetMove } from "../../../../pkg/tollens.js";
import { say } from "../../../locales/say.ts";
import { Logic } from "../../../views/Logic.tsx";
import type { Sketch } from "./sketch.ts";

/** Where one, two, three or four tokens lie. */
const SEATS = ["0 0", "-9 0,9 0", "0 -9,-8 6,8 6", "-8 -8,8 -8,-8 8,8 8"].map((seats) => seats.split(","));

function paint(colour: number): { "--series": string } {
  return { "--series": `var(--series-${(colour - 1) % 6})` };
}

export function Tokens({ place, colours }: { place: number; colours: Colour[] }): JSX.Element {
  const here = colours.flatMap(({ number, places }) =>
    places.filter((occupied) => occupied === place).map(() => number),
  );
  return (
    <>
      {SEATS[Math.min(here.length, 4) - 1]?.map((seat, at) => {
        const colour = here[at] ?? 0;
        const isRest = at === 3 && here.length > 4;
        return (
          <g
            key={`${seat} ${colour}`}
            class="token"
            transform={`translate(${seat})`}
            style={isRest ? undefined : paint(colour)}
          >
            <circle r={here.length > 2 ? 8 : 9} />
            <text y={3.6}>{isRest ? `+${here.length - 3}` : colour}</text>
          </g>
        );
      })}
    </>
  );
}

/** The tokens that a firing takes go in, and then those that it gives come out. */
export function Flight({ sketch, move, number }: { sketch: Sketch; move: NetMove; number: number }): JSX.Element {
  const transition = sketch.transitions[move.transition ?? -1];
  return (
    <g transform={transition && `translate(${transition.x} ${transition.y})`}>
      {transition?.arcs.map(([place, weight], at) => {
        const { x, y } = sketch.places[place] ?? transition;
        const style = {
          ...paint((weight < 0 && move.colours[at]) || number),
          "--far": `${x - transition.x}px ${y - transition.y}px`,
        };
        return <circle key={place} class={weight < 0 ? "flight taken" : "flight given"} r={8} style={style} />;
      })}
    </g>
  );
}

export function Colours({ colours }: { colours: Colour[] }): JSX.Element {
  return (
    <ul class="colours" aria-label={say("net.colours")}>
      {colours.map(({ number, clause }) => (
        <li key={number}>
          <span class="token" style={paint(number)}>
            {number}
          </span>{" "}
          <Logic text={clause} />
        </li>
      ))}
      {colours.length === 0 && <li class="hint">{say("net.empty")}</li>}
    </ul>
  );
}
