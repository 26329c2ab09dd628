/** Where the next line is written. It starts as a copy of the last one, since most of it stays. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Attempt } from "../../pkg/tollens.js";
import { Palette } from "../editor/Palette.tsx";
import { say } from "../locales/say.ts";
import { tabStorage } from "../state/storage.ts";
import { enter } from "./work.ts";

/** What has been typed and not yet checked lasts through a reload. */
const TYPED = "tollens.next-line";

export function NextLine({ line, last }: { line: string; last: Attempt | undefined }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const keep = (): void => void tabStorage.set(TYPED, `${line}\n${field.current?.value}`);
  useLayoutEffect(() => {
    const [after, typed] = tabStorage.get(TYPED)?.split("\n") ?? [];
    if (field.current) field.current.value = (after === line && typed) || line;
  }, [line]);
  useLayoutEffect(() => {
    const input = field.current;
    if (!input || !last?.column || input.value.trim() !== last.entry) return;
    const at = input.value.indexOf(last.entry) + [...last.entry].slice(0, last.column - 1).join("").length;
    input.setSelectionRange(at, at + 1);
  }, [last?.entry]);

  const type = (text: string): void => {
    const input = field.current;
    input?.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
    input?.focus();
    keep();
  };
  return (
    <form
      class="next-line"
      onSubmit={(event) => {
        event.preventDefault();
        field.current?.focus();
        enter(field.current?.value ?? "");
      }}
    >
      <div>
        <input
          ref={field}
          aria-label={say("turn.next-line")}
          required
          autocapitalize="off"
          autocomplete="off"
          spellcheck={false}
          onInput={keep}
        />
        <button type="submit" class="button primary">
          {say("turn.check")}
        </button>
      </div>
      <Palette label={say("turn.palette")} type={type} />
    </form>
  );
}
