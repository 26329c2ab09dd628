/**
 * A window that scrolls over up to 2^30 rows.
 *
 * Virtual-list libraries give every row its own pixels, and browsers allow an element only some
 * millions. So past that the scrollbar is scaled, and the wheel and keys move by rows directly.
 */

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const MAX_PIXELS = 4_000_000;

export interface RowWindow {
  /** The index of the first row in view. */
  first: number;
  /** The height of the empty space that gives the scrollbar its range. */
  slack: number;
  goTo(index: number): void;
  frame: { ref: RefObject<HTMLElement | null>; "data-takes-keys": true } & Pick<
    JSX.IntrinsicElements["section"],
    "onScroll" | "onWheel" | "onKeyDown"
  >;
}

export function useRowWindow(total: number, visible: number, rowHeight: number): RowWindow {
  const ref = useRef<HTMLElement>(null);
  const [position, setPosition] = useState(0);
  const last = Math.max(0, total - visible);
  const slack = Math.min(last * rowHeight, MAX_PIXELS);
  const range = (frame: HTMLElement): number => Math.max(1, frame.scrollHeight - frame.clientHeight);
  const pixelOf = (frame: HTMLElement, index: number): number => (index / Math.max(1, last)) * range(frame);

  const goTo = (index: number): void => {
    const target = Math.max(0, Math.min(last, index));
    setPosition(target);
    if (ref.current) ref.current.scrollTop = pixelOf(ref.current, target);
  };
  useLayoutEffect(() => goTo(0), [total]);

  const frame: RowWindow["frame"] = {
    ref,
    "data-takes-keys": true,
    onScroll({ currentTarget: frame }) {
      const share = frame.scrollTop / range(frame);
      // Where the scrollbar only followed `goTo`, the position is more exact than its pixels.
      setPosition((now) => (Math.abs(pixelOf(frame, now) - frame.scrollTop) <= 1 ? now : share * last));
    },
    onWheel(event) {
      if (slack < MAX_PIXELS || Math.abs(event.deltaY) <= Math.abs(event.deltaX)) return;
      event.preventDefault();
      goTo(position + (event.deltaMode === 0 ? event.deltaY / rowHeight : event.deltaY));
    },
    onKeyDown(event) {
      const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -visible, PageDown: visible, Home: -total, End: total }[
        event.key
      ];
      if (!by || last === 0) return;
      event.preventDefault();
      goTo(position + by);
    },
  };
  return { first: Math.max(0, Math.min(last, Math.round(position))), slack, goTo, frame };
}
