/** The page's words, from its own catalogue and from the one that the engine uses. */

import { signal } from "@preact/signals";
import engine from "./en/engine.json";
import page from "./en/page.json";

export const LANGUAGES = ["en", "es"] as const;

export type Language = (typeof LANGUAGES)[number];

type Catalogue = Record<string, string | undefined>;

const english: Catalogue = { ...engine, ...page };

/** Whatever calls `say` follows it. */
export const spoken = signal<{ language: Language; catalogue: Catalogue }>({ language: "en", catalogue: english });

/** Only those who read Spanish download it. */
export async function loadCatalogue(language: Language): Promise<Catalogue> {
  if (language === "en") return english;
  const [engine, page] = await Promise.all([import("./es/engine.json"), import("./es/page.json")]);
  return { ...engine.default, ...page.default };
}

export function isKnown(key: string): boolean {
  return english[key] !== undefined;
}

/** In a template, `{name}` is an argument and `{name|one|many}` picks a word by a number. */
export function say(key: string, args: Record<string, string | number> = {}): string {
  const { language, catalogue } = spoken.value;
  return (catalogue[key] ?? key).replace(
    /\{(\w+)(?:\|(.*?)\|(.*?))?\}/g,
    (hole, name: string, one?: string, many = "") => {
      const value = args[name];
      if (value === undefined) return hole;
      if (one !== undefined) return value === 1 ? one : many;
      return typeof value === "number" ? value.toLocaleString(language) : value;
    },
  );
}
