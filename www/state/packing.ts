/** A text packed for a link: its UTF-8 bytes deflated, in base64url, then a dot and their checksum. */

import { deflateSync, Inflate } from "fflate";
import { MAX_EDITABLE_BYTES } from "./place.ts";

export class TooLong extends Error {}

export function pack(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const binary = Array.from(deflateSync(bytes), (byte) => String.fromCharCode(byte)).join("");
  return `${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}.${checksum(bytes)}`;
}

/** Throws if it is damaged or too long. */
export function unpack(packed: string): string {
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

/** 32-bit FNV-1a, in base 36. */
export function checksum(bytes: Uint8Array): string {
  return (bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36);
}
