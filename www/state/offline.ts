/** Keeps the whole site in the browser for use without a network. A new version waits until it is asked for. */

import { registerSW } from "virtual:pwa-register";
import { effect, signal } from "@preact/signals";
import { stage } from "../engine/answer.ts";

/** The first answer has the network to itself. */
const DELAY_MS = 1500;

/** While a new version is waiting: what to call to reload into it. */
export const update = signal<(() => void) | undefined>(undefined);

function register(): void {
  const activate = registerSW({
    immediate: true,
    onNeedRefresh() {
      update.value = () => void activate();
    },
  });
}

export function prepareForOffline(): void {
  let isDue = true;
  effect(() => {
    if (stage.value === "asked" || !isDue) return;
    isDue = false;
    setTimeout(register, DELAY_MS);
  });
}
