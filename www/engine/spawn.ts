/** How the site starts a worker. The single file has `spawn-whole.ts` in its place. */

export const IS_SPLIT: boolean = true;

export function spawn(volume: string): Worker {
  return new Worker(new URL("./volume.worker.ts", import.meta.url), { type: "module", name: volume });
}
