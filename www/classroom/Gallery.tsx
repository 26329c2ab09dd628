/** Every example, in the order of a first course, with a search. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { registry } from "../generated/registry.ts";
import { say } from "../locales/say.ts";
import { ExampleLabel, showExample } from "../shell/About.tsx";
import { Dialog } from "../shell/Dialog.tsx";
import { examplesOf } from "../state/topics.ts";
import type { Example } from "../topics/example.ts";

function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}|`/gu, "")
    .toLowerCase();
}

export function Gallery({ close }: { close(): void }): JSX.Element {
  const [query, setQuery] = useState("");
  const groups = registry.tools.map(({ name, topic }) => {
    const title = say(`tool.${name}.title`);
    const matches = ({ id, text }: Example): boolean => {
      const all = plain(
        [name, title, say(`topic.${topic}`), say(`example.${id}`), say(`example.${id}.note`), text.slice(0, 400)].join(
          " ",
        ),
      );
      return plain(query)
        .split(/\s+/)
        .every((word) => all.includes(word));
    };
    return { name, title, found: examplesOf(name).filter(matches) };
  });
  const choose = (example: Example): void => {
    showExample(example);
    close();
  };
  const count = groups.reduce((sum, { found }) => sum + found.length, 0);
  return (
    <Dialog title={say("gallery.title")} kind="gallery" close={close}>
      <p class="search">
        <input
          type="search"
          autofocus
          placeholder={say("gallery.search")}
          aria-label={say("gallery.search")}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        <span class="hint" role="status">
          {say("gallery.count", { count })}
        </span>
      </p>
      {groups.map(
        ({ name, title, found }) =>
          found.length > 0 && (
            <section key={name}>
              <h3>{title}</h3>
              <ul class="examples">
                {found.map((example) => (
                  <li key={example.id}>
                    <button type="button" onClick={() => choose(example)}>
                      <ExampleLabel example={example} />
                    </button>
                  </li>
                ))}
              </ul>
            </section>
          ),
      )}
    </Dialog>
  );
}
