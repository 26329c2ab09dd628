/** Pointing at a view lights its source in the editor, and pointing at the text lights its views. */

import { signal } from "@preact/signals";
import type { Span } from "../../pkg/tollens.js";

export const spotlight = signal<Span[]>([]);

interface Lights {
  onPointerEnter(): void;
  onPointerLeave(): void;
  "data-from"?: number;
  "data-to"?: number;
}

/** Props for an element that stands for these parts of the text. */
export function lights(...given: (Span | undefined)[]): Lights {
  const spans = given.filter((span) => span !== undefined);
  const only = spans.length === 1 ? spans[0] : undefined;
  return {
    onPointerEnter: () => {
      spotlight.value = spans;
    },
    onPointerLeave: () => {
      spotlight.value = [];
    },
    "data-from": only?.from,
    "data-to": only?.to,
  };
}

/** Lights what stands for this offset in the text. It sets an attribute, so nothing is rendered again. */
export function lightViewsOf(offset: number | undefined): void {
  for (const element of document.querySelectorAll<HTMLElement>(".answer :is([data-from], [data-lit])")) {
    const isLit =
      offset !== undefined && Number(element.dataset.from) <= offset && offset <= Number(element.dataset.to);
    element.toggleAttribute("data-lit", isLit);
  }
}
