/** Joins the words of the base and of each topic, for the engine and for the page, into one file for each language. */

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generated, root } from "./shell.ts";

/** Every folder that may have `locales/`. */
function owners(): string[] {
  return ["src", "www"].flatMap((side) => {
    const topics = join(root, side, "topics");
    const names = readdirSync(topics).sort();
    return [join(root, side), ...names.map((name) => join(topics, name))];
  });
}

function joinCatalogue(language: string): Record<string, string> {
  const catalogue: Record<string, string> = {};
  for (const file of owners()
    .map((owner) => join(owner, "locales", `${language}.json`))
    .filter(existsSync)) {
    const words: Record<string, string> = JSON.parse(readFileSync(file, "utf8"));
    const repeated = Object.keys(words).find((key) => key in catalogue);
    if (repeated) throw new Error(`${file} has the key "${repeated}", which another catalogue has too.`);
    Object.assign(catalogue, words);
  }
  return catalogue;
}

/** Writes `www/generated/locales/`, and gives all the words. */
export function writeCatalogues(): string {
  mkdirSync(join(generated, "locales"), { recursive: true });
  let all = "";
  for (const file of readdirSync(join(root, "src", "locales"))) {
    const json = JSON.stringify(joinCatalogue(file.replace(".json", "")));
    writeFileSync(join(generated, "locales", file), json);
    all += json;
  }
  return all;
}
