/** How the site starts a worker. The single file has `spawn-whole.ts` in its place. */

import { HAS_ENGINE_FILES } from "../generated/registry.ts";

export const IS_SPLIT: boolean = HAS_ENGINE_FILES;

export function spawn(engineFile: string): Worker {
  return new Worker(new URL("./file.worker.ts", import.meta.url), {
    type: "module",
    name: IS_SPLIT ? engineFile : "whole",
  });
}
