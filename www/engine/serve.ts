/** Runs the engine away from the page, in slices, so that an order is heard between any two. */

import type { Job } from "../../pkg/tollens.js";
import type { Catalogue } from "../locales/say.ts";
import type { Order, Reply, Stage, Value } from "./protocol.ts";

type Module = Pick<typeof import("../../pkg/tollens.js"), "Job" | "run" | "decode"> & {
  /** Only an engine file needs to be told its words. */
  learn?(language: string, catalogue: Catalogue): void;
};

let engine: Module;

const SLICE_MS = 15;
const NEWS_INTERVAL_MS = 120;

/** More marks than this would slow the editor and show nothing new. */
const MAX_SPANS = 5000;

interface Run {
  number: number;
  job: Job;
  stage: Stage;
  lastNews: number;
  /** The revision of the report that the page has. */
  revisionSent?: number;
}

let current: Run | undefined;
let sliceIsDue = false;

// A message to oneself yields to other messages without the delay of a timer.
const ticker = new MessageChannel();

function reply(message: Reply): void {
  postMessage(message);
}

function sendReport(run: Run): void {
  run.revisionSent = run.job.progress().revision;
  reply({ kind: "report", run: run.number, stage: run.stage, json: run.job.preview(MAX_SPANS) });
}

function work(): void {
  const run = current;
  if (run?.stage !== "running") return;
  if (run.job.advance(SLICE_MS)) {
    run.stage = "over";
    sendReport(run);
    return;
  }
  if (performance.now() - run.lastNews > NEWS_INTERVAL_MS) {
    const progress = run.job.progress();
    reply({ kind: "progress", run: run.number, progress });
    if (progress.revision !== run.revisionSent) sendReport(run);
    run.lastNews = performance.now();
  }
  if (!sliceIsDue) ticker.port2.postMessage(null);
  sliceIsDue = true;
}

function jobOf(run: number): Job | undefined {
  return current?.number === run ? current.job : undefined;
}

function fetchValue(order: Extract<Order, { ticket: number }>): Value {
  switch (order.kind) {
    case "decode":
      return engine.decode(order.bytes);
    case "generate":
      return engine.run({ tool: order.tool, text: "", options: order.options });
    case "rows":
      return jobOf(order.run)?.rows(order.from, order.count);
    case "export":
      return jobOf(order.run)?.export(order.format);
  }
}

function obey(order: Order): void {
  if (order.kind === "words") {
    engine.learn?.(order.language, order.catalogue);
    return;
  }
  if ("ticket" in order) {
    reply({ kind: "value", ticket: order.ticket, value: fetchValue(order) });
    return;
  }
  const run = current?.number === order.run ? current : undefined;
  reply({ kind: "heard", run: order.run });
  if (order.kind === "start") {
    current?.job.free();
    current = { number: order.run, job: new engine.Job(order.request), stage: "running", lastNews: performance.now() };
  } else if (run && run.stage !== "over") {
    run.stage = order.kind === "stop" ? "stopped" : "running";
    sendReport(run);
  }
  work();
}

/** After a panic the engine's memory cannot be trusted, so the page replaces the whole worker. */
function guarded(action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(error);
    current = undefined;
    reply({ kind: "crashed" });
  }
}

export function serve(loaded: Module): void {
  engine = loaded;
  ticker.port1.onmessage = () => {
    sliceIsDue = false;
    guarded(work);
  };
  addEventListener("message", (event: MessageEvent<Order>) => guarded(() => obey(event.data)));
  reply({ kind: "ready" });
}
