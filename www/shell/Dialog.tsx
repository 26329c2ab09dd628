/** A window over the page. It exists only while it is open. */

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { say } from "../locales/say.ts";

interface Props {
  title: string;
  kind: string;
  close(): void;
  children: ComponentChildren;
}

export function Dialog({ title, kind, close, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => void queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog ref={dialog} class={`dialog ${kind}`} aria-labelledby={id} onClose={close}>
      <div class="dialog-title">
        <h2 id={id}>{title}</h2>
        <button type="button" class="button small" onClick={close}>
          {say("banner.close")}
        </button>
      </div>
      {children}
    </dialog>
  );
}
