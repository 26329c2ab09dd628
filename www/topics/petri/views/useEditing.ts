/** A change to the drawing is written into the text and the layout, and comes back in the next report. */

import { batch } from "@preact/signals";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Net } from "../../../../pkg/tollens.js";
import { currentReport } from "../../../engine/answer.ts";
import { edit, open, place, setOptions } from "../../../state/navigation.ts";
import type { Place } from "../../../state/place.ts";
import { arrange } from "./arrange.ts";
import { layoutOf, type Sketch, textOf } from "./sketch.ts";

export interface Editing {
  sketch: Sketch;
  /** Shows a change that is under way. */
  preview(sketch: Sketch): void;
  commit(sketch: Sketch): void;
  tidy(): void;
  undo?(): void;
}

export function useEditing(net: Net): Editing {
  const reported = useMemo(() => arrange(net), [JSON.stringify([net.places, net.transitions])]);
  // Until its report comes, the change itself is drawn, so that the next one can build on it.
  const [ahead, setAhead] = useState<{ sketch: Sketch; of: Sketch; text: string; layout?: string }>();
  const past = useRef<{ before: Place; text: string }[]>([]);
  const { text, options } = place.value;
  const isAhead = ahead?.text === text && ahead.layout === options.layout;
  const sketch = isAhead && (ahead.of === reported || !currentReport.value) ? ahead.sketch : reported;
  const preview = (next: Sketch): void =>
    setAhead({ sketch: next, of: reported, text: place.peek().text, layout: place.peek().options.layout });

  const change = (written: string, layout: string | undefined): void => {
    const before = place.peek();
    past.current.push({ before, text: written });
    const options = written === before.text ? { layout } : { layout, moves: undefined, vector: undefined };
    batch(() => {
      // Formulas and comments cannot be written back, so the draft that has them is left as it is.
      if (written !== before.text && before.text !== textOf(sketch, net.is_matrix)) open({ ...before, text: written });
      if (written !== before.text) edit(written);
      setOptions(options);
    });
  };
  const commit = (next: Sketch): void => {
    const was = textOf(sketch, net.is_matrix);
    const now = textOf(next, net.is_matrix);
    if (now === "") return;
    change(was === now ? place.peek().text : now, layoutOf(next));
    preview(next);
  };
  const undo = (): void => {
    const { before } = past.current.pop() ?? {};
    setAhead(undefined);
    if (!before) return;
    batch(() => {
      if (before.text !== place.peek().text) edit(before.text);
      setOptions({ layout: before.options.layout });
    });
  };
  const tidy = (): void => change(place.peek().text, undefined);
  return { sketch, preview, commit, tidy, undo: past.current.at(-1)?.text === text ? undo : undefined };
}
