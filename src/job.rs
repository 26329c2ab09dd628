//! Running a tool, all at once or in slices. This is the only place that reads a clock.

use std::rc::Rc;
use std::time::Duration;

use serde::Serialize;

use crate::clock::Instant;
use crate::report::Report;
use crate::run::{BoxFuture, MAX_MEMORY_BYTES, Stop, poll, sort_by_key};
use crate::text::Message;
use crate::tool::{Context, Request, answer};
use crate::topics::registry::all_tools;

/// The most rows of a truth table in a document.
const TYPESET_ROWS: usize = 1024;

/// Answers a request.
pub fn run(request: Request) -> Report {
    let mut job = Job::new(request);
    job.advance(Duration::MAX);
    job.into_report()
}

/// A run that goes on only while it is advanced. To stop it, stop advancing it; it can be resumed.
pub struct Job {
    pub(crate) context: Rc<Context>,
    engine: Option<BoxFuture<'static, ()>>,
    elapsed: Duration,
    memory_in_use: fn() -> usize,
}

/// How far a [`Job`] has come.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// From 0 to 1, where the tool can tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fraction: Option<f64>,
    /// What the tool is doing, in words.
    pub message: String,
    /// How many steps have been recorded.
    pub steps: usize,
    /// It grows whenever the report has something new to show.
    pub revision: u64,
}

impl Job {
    pub fn new(request: Request) -> Job {
        let context = Rc::new(Context::new(all_tools(), request));
        let shared = context.clone();
        let engine = Box::pin(async move { answer(&shared).await });
        Job { context, engine: Some(engine), elapsed: Duration::ZERO, memory_in_use: || 0 }
    }

    /// Gives up with `unknown` once `gauge` reports more than 1 GB. Only the program that owns the
    /// allocator can measure that; without a gauge, the engines' own size limits still hold.
    #[must_use]
    pub fn watching_memory(self, gauge: fn() -> usize) -> Job {
        Job { memory_in_use: gauge, ..self }
    }

    /// Works for about this long, and returns whether the run is over.
    pub fn advance(&mut self, slice: Duration) -> bool {
        let start = Instant::now();
        let before = self.elapsed;
        let allowed_seconds = self.context.options.seconds().unwrap_or(f64::INFINITY);
        while let Some(engine) = &mut self.engine {
            let finished = self.context.options.locale().during(|| poll(engine.as_mut()).is_ready());
            let spent = start.elapsed();
            self.elapsed = before + spent;
            if finished {
                self.engine = None;
            } else if self.elapsed.as_secs_f64() >= allowed_seconds {
                self.give_up(Stop::Time);
            } else if (self.memory_in_use)() > MAX_MEMORY_BYTES {
                self.give_up(Stop::Memory);
            } else if spent >= slice {
                return false;
            }
        }
        true
    }

    fn give_up(&mut self, stop: Stop) {
        self.engine = None;
        self.context.options.locale().during(|| self.context.report().give_up(stop));
    }

    pub fn progress(&self) -> Progress {
        let work = self.context.meter.work();
        let message =
            self.context.options.locale().during(|| Message::with_numbers(work.key, work.numbers()));
        let report = self.context.report();
        Progress {
            fraction: work.fraction,
            message: message.to_string(),
            steps: report.steps.len(),
            revision: report.revision(),
        }
    }

    /// The report so far. Before the run is over its verdict is `unknown`.
    pub fn report(&self) -> Report {
        let report = self.context.report().clone();
        self.complete(report)
    }

    /// Like [`Job::report`], without the copy.
    pub fn into_report(self) -> Report {
        let report = std::mem::take(&mut *self.context.report());
        self.complete(report)
    }

    /// The run as a file, if the report's `exports` name this format: `dimacs`, `drat`, `lrat`, `tptp`,
    /// `smtlib`, `pnml`, `latex`, `markdown`, `text` or `csv`.
    pub fn export(&self, format: &str) -> Option<String> {
        if !["latex", "markdown", "text", "csv"].contains(&format) {
            return self.context.export(format);
        }
        let mut report = self.report();
        if let Some(pager) = &mut *self.context.pager.borrow_mut() {
            pager.fill(&mut report, if format == "csv" { usize::MAX } else { TYPESET_ROWS });
        }
        report.document(format)
    }

    /// The text that the report's spans refer to.
    pub fn text(&self) -> &str {
        &self.context.text
    }

    fn complete(&self, mut report: Report) -> Report {
        report.locale = self.context.options.locale();
        if self.engine.is_some() {
            self.context.options.locale().during(|| report.give_up(Stop::Stopped));
        }
        if let formats @ [_, ..] = report.document_formats() {
            report.exports.get_or_insert_default().extend(formats);
        }
        report.steps_truncated = self.context.quota.exceeded();
        sort_by_key(&mut report.diagnostics, |diagnostic| (diagnostic.severity, diagnostic.span.from));
        report
    }
}
