/** Keys for the symbols that keyboards lack, in the notation that is displayed. */

import type { JSX } from "preact";
import { registry } from "../generated/registry.ts";
import { say } from "../locales/say.ts";
import { displayedNotation } from "../state/navigation.ts";

export function Palette({ label, type }: { label: string; type(text: string): void }): JSX.Element {
  const keys = registry.palettes[displayedNotation.value] ?? [];
  return (
    <div class="palette" role="toolbar" aria-label={label}>
      {[...keys, ["open", "("], ["close", ")"]].map(([name, text = ""]) => (
        <button
          key={name}
          type="button"
          class="logic"
          title={say(`palette.${name}`)}
          aria-label={say(`palette.${name}`)}
          // The editor keeps the focus, so a phone's keyboard stays open.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => type(text)}
        >
          {text.trim()}
        </button>
      ))}
    </div>
  );
}
