/** A drawing as a file that stands alone: its styles are written into it, and so are its fonts. */

import { download } from "./download.ts";

const PROPERTIES = [
  ...["fill", "fill-opacity", "opacity", "rx", "paint-order", "text-anchor"],
  ...["stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "stroke-opacity"],
  ...["font-family", "font-size", "font-style", "font-weight"],
];

/** A browser gives up on a canvas that is much larger. */
const MAX_SIDE = 8000;
const MAX_PIXELS = 16_000_000;

function asAddress(blob: Blob): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.readAsDataURL(blob);
  });
}

/** The faces that the page has needed of these families. One that cannot be fetched is left out. */
async function fonts(families: string): Promise<string> {
  const loaded = [...document.fonts].filter(
    ({ status, family }) => status === "loaded" && families.includes(family.replaceAll('"', "")),
  );
  const rules = [...document.styleSheets].flatMap((sheet) =>
    [...sheet.cssRules].filter((rule) => rule instanceof CSSFontFaceRule),
  );
  const embed = async ({ style, cssText, parentStyleSheet }: CSSFontFaceRule): Promise<string> => {
    const family = style.getPropertyValue("font-family");
    const range = style.getPropertyValue("unicode-range");
    const address = cssText.match(/url\("(.*?)"\)/)?.[1];
    const isUsed = loaded.some(
      (face) => family.includes(face.family.replaceAll('"', "")) && [face.unicodeRange, ""].includes(range),
    );
    if (!address || !isUsed) return "";
    if (address.startsWith("data:")) return cssText;
    const response = await fetch(new URL(address, parentStyleSheet?.href ?? location.href));
    return cssText.replace(address, await asAddress(await response.blob()));
  };
  return (await Promise.all(rules.map((rule) => embed(rule).catch(() => "")))).join("");
}

async function standAlone(drawing: SVGSVGElement): Promise<{ file: Blob; width: number; height: number }> {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const [originals, copies] = [drawing, copy].map((root) => [root, ...root.querySelectorAll("*")]);
  const families = new Set<string>();
  for (const [index, original] of originals?.entries() ?? []) {
    const computed = getComputedStyle(original);
    const outer = index > 0 && getComputedStyle(original.parentElement ?? original);
    const differs = (name: string): boolean =>
      !outer ||
      name === "opacity" ||
      original.hasAttribute(name) ||
      computed.getPropertyValue(name) !== outer.getPropertyValue(name);
    copies?.[index]?.setAttribute(
      "style",
      PROPERTIES.filter(differs)
        .map((name) => `${name}:${computed.getPropertyValue(name)}`)
        .join(";"),
    );
    families.add(computed.fontFamily);
  }
  const { x, y, width, height } = drawing.hasAttribute("viewBox")
    ? drawing.viewBox.baseVal
    : { x: 0, y: 0, width: drawing.width.baseVal.value, height: drawing.height.baseVal.value };
  const make = (
    name: string,
    attributes: object,
    element = document.createElementNS(drawing.namespaceURI, name),
  ): Element => {
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    return element;
  };
  const paper = getComputedStyle(drawing.closest(".answer") ?? drawing).backgroundColor;
  const style = Object.assign(make("style", {}), { textContent: await fonts([...families].join()) });
  copy.prepend(style, make("rect", { x, y, width, height, fill: paper, stroke: "none" }));
  make("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` }, copy);
  return { file: new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }), width, height };
}

export async function savePicture(drawing: SVGSVGElement, name: string, format: "svg" | "png"): Promise<void> {
  const { file, width, height } = await standAlone(drawing);
  if (format === "svg") return download(`${name}.svg`, file);
  const image = Object.assign(new Image(), { src: await asAddress(file) });
  await image.decode();
  const scale = Math.min(3, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
  const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((png) => png && download(`${name}.png`, png));
}
