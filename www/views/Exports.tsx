/** Buttons that save the run as a file, in each format that the engine offers for it. */

import type { JSX } from "preact";
import { engine } from "../engine/answer.ts";
import { say } from "../locales/say.ts";
import { download } from "./download.ts";

async function save(format: string): Promise<void> {
  const text = await engine.export(format);
  // Without the mark, a spreadsheet would not take the file for UTF-8.
  if (text !== undefined) download(say(`export.${format}.file`), format === "csv" ? `\ufeff${text}` : text);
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
