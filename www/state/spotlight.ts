/** The part of the text that the pointer is on in some view, so that the editor can light it. */

import { signal } from "@preact/signals";
import type { Span } from "../../pkg/tollens.js";

export const spotlight = signal<Span | undefined>(undefined);

/** Props for an element that stands for this part of the text. */
export function lights(span: Span | undefined): { onPointerEnter(): void; onPointerLeave(): void } {
  return {
    onPointerEnter: () => {
      spotlight.value = span;
    },
    onPointerLeave: () => {
      spotlight.value = undefined;
    },
  };
}
