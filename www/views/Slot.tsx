/** A named place in the page, where each topic may draw a view. */

import type { FunctionComponent, JSX } from "preact";
import { topics } from "../state/topics.ts";
import type { Slots } from "../topics/topic.ts";

export function Slot<Name extends keyof Slots>({ name, props }: { name: Name; props: Slots[Name] }): JSX.Element {
  return (
    <>
      {topics.map(({ views }, index) => {
        const View: FunctionComponent<Slots[Name]> | undefined = views?.[name];
        return View && <View key={index} {...props} />;
      })}
    </>
  );
}
