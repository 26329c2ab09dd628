/** Finishes the TypeScript declarations that the Rust types give, with what only the list of topics knows. */

import type { Registry } from "../pkg/tollens.js";

const SECTION = /^export interface \w+Section \{\n(.*?)^\}\n\n/gms;
const FIELD = /^(?<comment> {4}\/\*\*.*?\*\/\n)? {4}(?<name>\w+)\??: (?<type>[^\n]+);\n/gms;

/** Any report may lack any section. A field that several sections have is declared once. */
function optionalFields(declarations: string): string {
  const fields = new Map<string, { comment: string; type: string }>();
  for (const [, body = ""] of declarations.matchAll(SECTION)) {
    for (const { groups } of body.matchAll(FIELD)) {
      const { comment = "", name = "", type = "" } = groups ?? {};
      const earlier = fields.get(name);
      if (earlier && earlier.type !== type) throw new Error(`Two sections give the field "${name}" different types.`);
      fields.set(name, { comment: earlier?.comment || comment, type });
    }
  }
  return [...fields].map(([name, { comment, type }]) => `${comment}    ${name}?: ${type};\n`).join("");
}

export function finishDeclarations(declarations: string, registry: Registry): string {
  const headings = new Set(registry.tools.map((tool) => JSON.stringify(tool.topic)));
  const merged = declarations
    .replace(SECTION, "")
    .replace(/^export interface Report extends Sections (\{.*?^)\}/ms, (_, common: string) => {
      return `export interface Report ${common}${optionalFields(declarations)}}`;
    });
  return `${merged}
export type Topic = ${[...headings].join(" | ")};

/** The name of one of the page's engine files. */
export type Volume = string;
`;
}
