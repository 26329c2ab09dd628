/** The page's end of the worker: drops stale replies, and replaces a worker that crashed or is stuck. */

import type { Decoded, Progress, Report, Request, Row } from "../../pkg/tollens.js";
import { spoken } from "../locales/say.ts";
import { DEFAULT_TOOL, findTool } from "../state/place.ts";
import type { Order, Reply, Stage, Value } from "./protocol.ts";
import { IS_SPLIT, spawn } from "./spawn.ts";

/** A worker that takes longer than this to hear an order is in some work that cannot be paused. */
const PATIENCE_MS = 700;

export type Mishap = "crashed" | "abandoned" | "unavailable";

export interface Listener {
  progress(progress: Progress): void;
  report(report: Report, stage: Stage): void;
  /** The current run is lost. */
  mishap(mishap: Mishap): void;
}

export function engineFileFor({ tool, options }: Pick<Request, "tool" | "options">): string {
  const entry = findTool(tool) ?? findTool(DEFAULT_TOOL);
  return (options?.work === undefined ? entry?.volume : entry?.practice_volume) ?? "";
}

export class Engine {
  private worker: Worker | undefined;
  private engineFile = "";
  /** The language of the words that the worker was last given. */
  private language = "";
  /** Orders wait here until the worker has loaded the engine. */
  private backlog: Order[] | undefined = [];
  private run = 0;
  private tickets = 0;
  private readonly waiting = new Map<number, (value: Value) => void>();
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private failedToLoad = false;

  constructor(private readonly listener: Listener) {}

  /** Starts loading an engine file, unless it is there. */
  prepare(engineFile: string): void {
    if (this.worker && (engineFile === this.engineFile || !IS_SPLIT) && !this.failedToLoad) return;
    this.engineFile = engineFile;
    this.restart();
  }

  start(request: Request): void {
    this.run += 1;
    const order: Order = { kind: "start", run: this.run, request };
    this.prepare(engineFileFor(request));
    this.insist(order, () => this.send(order));
  }

  stop(): void {
    this.insist({ kind: "stop", run: this.run }, () => this.listener.mishap("abandoned"));
  }

  resume(): void {
    this.send({ kind: "resume", run: this.run });
  }

  /** Nothing more is wanted of the current run. */
  forget(): void {
    this.send({ kind: "stop", run: this.run });
    this.run += 1;
  }

  async rows(from: number, count: number): Promise<Row[]> {
    return (await this.call<Row[]>((ticket) => ({ kind: "rows", ticket, run: this.run, from, count }))) ?? [];
  }

  export(format: string): Promise<string | undefined> {
    return this.call((ticket) => ({ kind: "export", ticket, run: this.run, format }));
  }

  generate(tool: "generate" | "exercise", options: Record<string, string>): Promise<Report | undefined> {
    return this.call((ticket) => ({ kind: "generate", ticket, tool, options }));
  }

  decode(bytes: Uint8Array): Promise<Decoded | undefined> {
    return this.call((ticket) => ({ kind: "decode", ticket, bytes }));
  }

  /** Gives undefined if the worker is replaced before it answers. */
  private call<T extends Value>(order: (ticket: number) => Order): Promise<T | undefined> {
    return new Promise((resolve) => {
      this.tickets += 1;
      this.waiting.set(this.tickets, (value) => resolve(value as T | undefined));
      this.send(order(this.tickets));
    });
  }

  private send(order: Order): void {
    const { language, catalogue } = spoken.peek();
    if (this.language !== language) {
      this.language = language;
      this.send({ kind: "words", language, catalogue });
    }
    if (this.backlog) this.backlog.push(order);
    else this.worker?.postMessage(order);
  }

  /** Sends an order. If it is not heard in time, replaces the worker and calls `otherwise`. */
  private insist(order: Order, otherwise: () => void): void {
    this.send(order);
    clearTimeout(this.watchdog);
    if (this.backlog) return;
    this.watchdog = setTimeout(() => {
      this.restart();
      otherwise();
    }, PATIENCE_MS);
  }

  private spawn(): Worker {
    const worker = spawn(this.engineFile);
    worker.onmessage = (event: MessageEvent<Reply>) => worker === this.worker && this.receive(event.data);
    worker.onerror = () => worker === this.worker && this.receive({ kind: "crashed" });
    return worker;
  }

  private abandonCalls(): void {
    for (const resolve of this.waiting.values()) resolve(undefined);
    this.waiting.clear();
  }

  private restart(): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.abandonCalls();
    this.worker = this.spawn();
    this.backlog = [];
    this.failedToLoad = false;
    this.language = "";
  }

  private receive(reply: Reply): void {
    if ("run" in reply && reply.run !== this.run) return;
    switch (reply.kind) {
      case "ready":
        for (const order of this.backlog ?? []) this.worker?.postMessage(order);
        this.backlog = undefined;
        break;
      case "crashed":
        // A worker that never loaded is tried again with the next run, not in a loop.
        this.failedToLoad = this.backlog !== undefined;
        if (this.failedToLoad) this.abandonCalls();
        else this.restart();
        this.listener.mishap(this.failedToLoad ? "unavailable" : "crashed");
        break;
      case "heard":
        clearTimeout(this.watchdog);
        break;
      case "progress":
        this.listener.progress(reply.progress);
        break;
      case "report":
        this.listener.report(JSON.parse(reply.json), reply.stage);
        break;
      case "value":
        this.waiting.get(reply.ticket)?.(reply.value);
        this.waiting.delete(reply.ticket);
    }
  }
}
