/** A button in the header that opens a panel. Its content is made afresh each time it opens. */

import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

interface Props {
  id: string;
  label: string;
  primary?: boolean;
  children(close: () => void): JSX.Element;
}

export function Menu({ id, label, primary, children }: Props): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class={primary ? "button primary" : "button quiet"} popovertarget={id}>
        {label}
      </button>
      <div
        ref={panel}
        id={id}
        class="menu"
        popover="auto"
        onBeforeToggle={(event) => setOpen(event.newState === "open")}
      >
        {isOpen && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}
