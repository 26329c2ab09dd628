/** Buttons that save the run as a file, in each format that the engine offers for it. */

import type { JSX } from "preact";
import { engine } from "../engine/answer.ts";
import { say } from "../locales/say.ts";

async function save(format: string): Promise<void> {
  const text = await engine.export(format);
  if (text === undefined) return;
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: say(`export.${format}.file`) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Exports({ formats }: { formats: string[] }): JSX.Element {
  return (
    <p class="exports">
      {say("export.title")}
      {formats.map((format) => (
        <button key={format} type="button" title={say(`export.${format}.about`)} onClick={() => save(format)}>
          {say(`export.${format}`)}
        </button>
      ))}
    </p>
  );
}
