/** The page's words. The build joins them with the engine's into one catalogue for each language. */

import { signal } from "@preact/signals";

export const LANGUAGES = ["en", "es"] as const;

export type Language = (typeof LANGUAGES)[number];

export type Catalogue = Record<string, string | undefined>;

/** The current language and its words. Whatever calls `say` is drawn again when they change. */
export const spoken = signal<{ language: Language; catalogue: Catalogue }>({ language: "en", catalogue: {} });

/** A reader downloads only their own language. */
export async function loadCatalogue(language: Language): Promise<Catalogue> {
  const words = await (language === "es"
    ? import("../generated/locales/es.json")
    : import("../generated/locales/en.json"));
  return words.default;
}

// The page chooses its language before it says anything. Scripts and tests have no reader to ask.
if (!import.meta.env) spoken.value = { language: "en", catalogue: await loadCatalogue("en") };

export function isKnown(key: string): boolean {
  return spoken.peek().catalogue[key] !== undefined;
}

/** Writes a number as the engine's messages do. The engine has no fractions; theirs is the language's decimal mark. */
export function formatNumber(value: number, minimumFractionDigits = 0): string {
  const { language, catalogue } = spoken.value;
  const isWhole = Number.isInteger(value) && minimumFractionDigits === 0;
  const ungrouped = isWhole
    ? String(value)
    : value.toLocaleString(language, { useGrouping: false, minimumFractionDigits });
  return ungrouped.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, catalogue["number.thousands"] ?? ""));
}

/** In a template, `{name}` is an argument and `{name|one|many}` picks a word by a number. */
export function say(key: string, args: Record<string, string | number> = {}): string {
  const { catalogue } = spoken.value;
  return (catalogue[key] ?? key).replace(
    /\{(\w+)(?:\|(.*?)\|(.*?))?\}/g,
    (hole, name: string, one?: string, many = "") => {
      const value = args[name];
      if (value === undefined) return hole;
      if (one !== undefined) return value === 1 ? one : many;
      return typeof value === "number" ? formatNumber(value) : value;
    },
  );
}
