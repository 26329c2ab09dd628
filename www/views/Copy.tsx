/** Copying to the clipboard, which a browser may refuse. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { say } from "../locales/say.ts";

/** Tells whether it worked. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function CopyButton({ text, about }: { text: string; about?: string }): JSX.Element {
  const [label, setLabel] = useState("copy.label");
  useEffect(() => setLabel("copy.label"), [text]);
  const click = async (): Promise<void> => setLabel((await copy(text)) ? "copy.done" : "copy.refused");
  return (
    <button type="button" class="button small quiet" title={about ?? say("copy.about")} onClick={click}>
      {say(label)}
    </button>
  );
}
