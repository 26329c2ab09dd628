/** The tools by topic: a table of contents on a wide screen, and a menu on a narrow one. */

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { registry } from "../generated/registry.ts";
import { say } from "../locales/say.ts";
import { place, switchTool, withTool } from "../state/navigation.ts";
import { PlaceLink } from "./PlaceLink.tsx";

const topics = [...Map.groupBy(registry.tools, (tool) => tool.topic)];

export function ToolList(): JSX.Element {
  const list = useRef<HTMLElement>(null);
  const { tool } = place.value;
  useEffect(() => {
    const view = list.current;
    const current = list.current?.querySelector<HTMLElement>("[aria-current]");
    const below = current && view ? current.getBoundingClientRect().bottom + 48 - innerHeight : 0;
    if (below > 0) view?.scrollBy(0, below);
  }, [tool]);
  return (
    <nav ref={list} class="tools" aria-label={say("tools.label")}>
      {topics.map(([topic, tools]) => (
        <section key={topic}>
          <h2>{say(`topic.${topic}`)}</h2>
          {tools.map(({ name }) => (
            <PlaceLink key={name} to={withTool(name)} go={() => switchTool(name)} current={name === place.value.tool}>
              {say(`tool.${name}.title`)}
            </PlaceLink>
          ))}
        </section>
      ))}
    </nav>
  );
}

export function ToolSelect(): JSX.Element {
  return (
    <select
      class="tool-select"
      aria-label={say("tools.label")}
      value={place.value.tool}
      onChange={(event) => switchTool(event.currentTarget.value)}
    >
      {topics.map(([topic, tools]) => (
        <optgroup key={topic} label={say(`topic.${topic}`)}>
          {tools.map(({ name }) => (
            <option key={name} value={name}>
              {say(`tool.${name}.title`)}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
