/** Messages above the editor: about a link or a file, about storage, and the way back to a draft. */

import type { JSX } from "preact";
import { say } from "../locales/say.ts";
import { currentDraft, listDrafts, unsaved } from "../state/drafts.ts";
import { open, trouble } from "../state/navigation.ts";

export function Banners(): JSX.Element {
  const draft = currentDraft.value ? undefined : listDrafts()[0];
  const dismiss = (): void => {
    trouble.value = undefined;
  };
  return (
    <>
      {trouble.value && (
        <p class="banner warning" role="alert">
          {trouble.value}
          <button type="button" class="button small" onClick={dismiss}>
            {say("banner.dismiss")}
          </button>
        </p>
      )}
      {unsaved.value && (
        <p class="banner warning" role="alert">
          {say("drafts.unsaved")}
        </p>
      )}
      {draft && (
        <p class="banner">
          {say("drafts.kept")}
          <button type="button" class="button small" onClick={() => open(draft)}>
            {say("drafts.back")}
          </button>
        </p>
      )}
    </>
  );
}
