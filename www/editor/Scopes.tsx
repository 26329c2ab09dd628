/** A formula with its variables told apart. Pointing at a bound one lights its quantifier and scope. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Scoped } from "../../pkg/tollens.js";
import { say } from "../locales/say.ts";
import { spotlight } from "../state/spotlight.ts";
import { Logic } from "../views/Logic.tsx";

export function Scopes({ pieces }: { pieces: Scoped[] }): JSX.Element {
  const [lit, light] = useState<number>();
  const typeset = ({ text, occurrence, binder, scopes, source }: Scoped): JSX.Element => {
    const point = (to: number | undefined): void => {
      light(to);
      if (source) spotlight.value = to === undefined ? [] : [source];
    };
    const inScope = lit !== undefined && scopes.includes(lit) ? " in-scope" : "";
    const pointing = binder !== undefined && {
      style: { color: `var(--series-${binder % 6})` },
      onPointerEnter: () => point(binder),
      onPointerLeave: () => point(undefined),
    };
    return (
      <span
        class={`${occurrence ?? ""}${inScope}${lit !== undefined && binder === lit ? " tied" : ""}`}
        title={occurrence && say(`occurrence.${occurrence}`)}
        {...pointing}
      >
        <Logic text={text} />
      </span>
    );
  };
  return <span class="scopes">{pieces.map(typeset)}</span>;
}
