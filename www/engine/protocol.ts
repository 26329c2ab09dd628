/** What the page and the worker say to each other. Each run has a number, and replies carry it. */

import type { Decoded, Progress, Report, Request, Row } from "../../pkg/tollens.js";
import type { Catalogue } from "../locales/say.ts";

export type Order =
  | { kind: "start"; run: number; request: Request }
  | { kind: "words"; language: string; catalogue: Catalogue }
  | { kind: "stop" | "resume"; run: number }
  | { kind: "rows"; ticket: number; run: number; from: number; count: number }
  | { kind: "export"; ticket: number; run: number; format: string }
  | { kind: "generate"; ticket: number; tool: string; options: Record<string, string> }
  | { kind: "decode"; ticket: number; bytes: Uint8Array };

/** The answer to an order that has a ticket. */
export type Value = Row[] | Decoded | Report | string | undefined;

export type Stage = "running" | "stopped" | "over";

export type Reply =
  | { kind: "ready" | "crashed" }
  /** The worker is not stuck in an earlier run. */
  | { kind: "heard"; run: number }
  | { kind: "progress"; run: number; progress: Progress }
  /** As JSON text, which the page reads several times faster than a cloned object. */
  | { kind: "report"; run: number; stage: Stage; json: string }
  | { kind: "value"; ticket: number; value: Value };
