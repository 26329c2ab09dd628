/** Messages above the editor: about a link or a file, about storage, and the way back to a draft. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { say } from "../locales/say.ts";
import { countUnreadableDrafts, currentDraft, listDrafts, unsaved } from "../state/drafts.ts";
import { open, place, trouble, view } from "../state/navigation.ts";
import { update } from "../state/offline.ts";
import { tabStorage } from "../state/storage.ts";

const TOLD = "tollens.told-unreadable";

export function Banners(): JSX.Element {
  const draft = currentDraft.value || view.value || place.value.within ? undefined : listDrafts()[0];
  const [unreadable, setUnreadable] = useState(() => (tabStorage.get(TOLD) ? 0 : countUnreadableDrafts()));
  const acknowledge = (): void => {
    tabStorage.set(TOLD, "yes");
    setUnreadable(0);
  };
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
      {unreadable > 0 && (
        <p class="banner warning" role="alert">
          {say("drafts.unreadable", { count: unreadable })}
          <button type="button" class="button small" onClick={acknowledge}>
            {say("banner.dismiss")}
          </button>
        </p>
      )}
      {update.value && !view.value && (
        <p class="banner" role="status">
          {say("offline.update")}
          <button type="button" class="button small" onClick={update.value}>
            {say("offline.reload")}
          </button>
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
