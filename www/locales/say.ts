/** The page's words, from the catalogue that the engine uses too. */

import english from "./en.json";

const catalogue: Record<string, string | undefined> = english;

export function isKnown(key: string): boolean {
  return catalogue[key] !== undefined;
}

/** In a template, `{name}` is an argument and `{name|one|many}` picks a word by a number. */
export function say(key: string, args: Record<string, string | number> = {}): string {
  return (catalogue[key] ?? key).replace(
    /\{(\w+)(?:\|(.*?)\|(.*?))?\}/g,
    (hole, name: string, one?: string, many = "") => {
      const value = args[name];
      if (value === undefined) return hole;
      if (one !== undefined) return value === 1 ? one : many;
      return typeof value === "number" ? value.toLocaleString("en") : value;
    },
  );
}
