/** A real link to a place, so it can be copied or opened in a new tab. A plain click stays in the page. */

import type { ComponentChildren, JSX } from "preact";
import { namedLanguage } from "../state/language.ts";
import { writeLink } from "../state/link.ts";
import type { Place } from "../state/place.ts";

/** Packing a longer text for every link on the page, at every keystroke, would slow typing. */
const MAX_LINKED_TEXT = 2000;

interface Props {
  to: Place;
  go(): void;
  current: boolean;
  children: ComponentChildren;
}

export function PlaceLink({ to, go, current, children }: Props): JSX.Element {
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go();
  };
  const href = to.text.length <= MAX_LINKED_TEXT ? writeLink(to, { lang: namedLanguage.value }) : `#tool=${to.tool}`;
  return (
    <a href={href} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}
