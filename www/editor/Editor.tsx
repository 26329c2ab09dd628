/** The place to write: the text, or a large file in its stead, with the palette below. */

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatNumber, say } from "../locales/say.ts";
import { attachment, syntax } from "../state/navigation.ts";
import { acceptDrops, openFile } from "./files.ts";
import { Palette } from "./Palette.tsx";
import { editor, type } from "./view.ts";

export function Editor(): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const [dropping, setDropping] = useState(false);
  useLayoutEffect(() => host.current?.append(editor.dom), []);
  useEffect(() => acceptDrops(setDropping), []);
  const file = attachment.value;
  const close = (): void => {
    attachment.value = undefined;
  };
  return (
    <div class="editor" data-dropping={dropping ? say("file.drop") : undefined}>
      <div ref={host} hidden={file !== undefined} />
      {file ? (
        <div class="attachment">
          <p>
            <strong>{file.name}</strong>
            {say("file.large", { size: formatNumber(Math.round((10 * file.bytes.length) / 2 ** 20) / 10, 1) })}
          </p>
          <button type="button" class="button" onClick={close}>
            {say("file.close")}
          </button>
        </div>
      ) : (
        syntax.value === "logic" && <Palette label={say("palette.label")} type={type} />
      )}
    </div>
  );
}

export function FilePicker(): JSX.Element {
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const file = input.files?.[0];
    // Lets the same file be chosen again after it has changed.
    input.value = "";
    if (file) void openFile(file);
  };
  return (
    <label class="button quiet">
      {say("file.open")}
      <input type="file" class="visually-hidden" onChange={choose} />
    </label>
  );
}
