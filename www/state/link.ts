/**
 * Links. Everything is in the fragment: `#tool=cnf&text=…`, any options, and perhaps `step=N`.
 *
 * A long text goes under `z1` instead: its UTF-8 bytes deflated, in base64url, then a dot and their
 * checksum. The digit is the version; a new packing takes a new key, and this one stays readable.
 */

import { deflateSync, Inflate } from "fflate";
import { DEFAULT_TOOL, findTool, MAX_EDITABLE_BYTES, type Options, optionsFor, type Place } from "./place.ts";

/** Up to this length the text stays legible in the link. */
const MAX_PLAIN = 600;

export interface Reading {
  /** Without a text, the link only names a tool. */
  place?: Omit<Place, "text"> & { text?: string };
  /** The key of a message about what could not be read. */
  trouble?: "link.damaged" | "link.too-long" | "link.newer" | "link.unknown-tool" | "link.ignored";
}

class TooLong extends Error {}

/** Gives undefined if the text is too long for a link. */
export function writeLink({ tool, text, options, step }: Place): string | undefined {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_EDITABLE_BYTES) return undefined;
  const plain = `text=${encode(text)}`;
  const packed = plain.length > MAX_PLAIN ? `z1=${toBase64(deflateSync(bytes))}.${checksum(bytes)}` : plain;
  const rest = Object.entries(step === undefined ? options : { ...options, step: String(step) });
  const pairs = rest.map(([key, value]) => `${encode(key)}=${encode(value)}`);
  return `#${[`tool=${encode(tool)}`, packed.length < plain.length ? packed : plain, ...pairs].join("&")}`;
}

export function readLink(fragment: string): Reading {
  const body = fragment.replace(/^#/, "");
  if (body === "") return {};
  try {
    const pairs = body.split("&").filter(Boolean).map(splitPair);
    if (pairs.some(([key]) => key !== "z1" && /^z\d+$/.test(key))) return { trouble: "link.newer" };
    const { tool: named, text: plain, z1, step, ...given }: Partial<Options> = Object.fromEntries(pairs);
    const text = z1 === undefined ? plain : unpack(z1);
    if (named === undefined && text === undefined) return { trouble: "link.damaged" };
    if (text && new TextEncoder().encode(text).length > MAX_EDITABLE_BYTES) throw new TooLong();

    const tool = findTool(named ?? DEFAULT_TOOL)?.name;
    const options = optionsFor(tool ?? DEFAULT_TOOL, given as Options);
    const hasStep = /^\d+$/.test(step ?? "");
    const place = { tool: tool ?? DEFAULT_TOOL, text, options, step: hasStep ? Number(step) : undefined };
    if (!tool) return { place, trouble: "link.unknown-tool" };
    const understood = Object.keys(options).length === Object.keys(given).length && (hasStep || step === undefined);
    return understood ? { place } : { place, trouble: "link.ignored" };
  } catch (error) {
    return { trouble: error instanceof TooLong ? "link.too-long" : "link.damaged" };
  }
}

/** Also escapes what mail and chat programs take for the end of a link. */
function encode(text: string): string {
  const percent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*.~]/g, percent);
}

/** Not URLSearchParams, which would take the `+` of digital notation for a space. */
function splitPair(pair: string): [string, string] {
  const at = pair.includes("=") ? pair.indexOf("=") : pair.length;
  return [decodeURIComponent(pair.slice(0, at)), decodeURIComponent(pair.slice(at + 1))];
}

function unpack(packed: string): string {
  const [data = "", sum] = packed.split(".");
  const compressed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0),
  );
  const buffer = new Uint8Array(MAX_EDITABLE_BYTES);
  let length = 0;
  const inflater = new Inflate((chunk) => {
    if (length + chunk.length > buffer.length) throw new TooLong();
    buffer.set(chunk, length);
    length += chunk.length;
  });
  // Deflate expands about a thousandfold at most, so small bites keep a bomb small.
  for (let at = 0; at < compressed.length; at += 1024) {
    inflater.push(compressed.subarray(at, at + 1024), at + 1024 >= compressed.length);
  }
  const bytes = buffer.subarray(0, length);
  if (checksum(bytes) !== sum) throw new Error("wrong checksum");
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** 32-bit FNV-1a, in base 36. */
function checksum(bytes: Uint8Array): string {
  return (bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36);
}
