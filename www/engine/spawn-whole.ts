/** A page opened from disk may load no other file, and no worker that is a module. */

import Whole from "./whole.worker.ts?worker&inline";

export const IS_SPLIT: boolean = false;

export function spawn(): Worker {
  return new Whole();
}
