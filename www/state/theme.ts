/** Light or dark. It belongs to the reader, not to a link. */

import { effect, signal } from "@preact/signals";
import { storage } from "./storage.ts";

const KEY = "tollens.theme";

export const THEMES = ["system", "light", "dark"];

export const theme = signal(THEMES.find((name) => name === storage.get(KEY)) ?? "system");

export function setTheme(name: string): void {
  theme.value = name;
  storage.set(KEY, name);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
