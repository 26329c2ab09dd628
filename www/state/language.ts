/** Which language is used: a link's, or else the reader's choice, or else the browser's. */

import { signal } from "@preact/signals";
import { isKnown, LANGUAGES, type Language, loadCatalogue, spoken } from "../locales/say.ts";
import { storage } from "./storage.ts";

const KEY = "tollens.lang";

/** The language that a link named or the reader has just chosen. Links from here name it too. */
export const namedLanguage = signal<Language | undefined>(undefined);

function wanted(): Language {
  const wishes = [namedLanguage.peek(), storage.get(KEY), ...navigator.languages];
  const codes = wishes.map((wish) => wish?.slice(0, 2).toLowerCase());
  return codes.map((code) => LANGUAGES.find((language) => language === code)).find(Boolean) ?? "en";
}

/** If its words cannot be loaded, the page stays as it is, or starts in another language. */
export async function adoptLanguage(named: Language | undefined): Promise<void> {
  namedLanguage.value = named;
  const language = wanted();
  const hasWords = isKnown("answer.label");
  if (hasWords && language === spoken.peek().language) return;
  for (const choice of hasWords ? [language] : [language, ...LANGUAGES]) {
    const catalogue = await loadCatalogue(choice).catch(() => undefined);
    if (language !== wanted()) return;
    if (!catalogue) continue;
    spoken.value = { language: choice, catalogue };
    document.documentElement.lang = choice;
    return;
  }
}

export function rememberLanguage(language: Language): void {
  storage.set(KEY, language);
}
