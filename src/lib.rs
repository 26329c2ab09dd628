//! Tollens answers questions of logic and shows every step on the way.
//!
//! ```
//! use tollens::{Request, Verdict};
//!
//! let report = tollens::run(Request::new("table", "p -> q, ~q |- ~p"));
//! assert_eq!(report.verdict(), Verdict::Valid);
//!
//! let report = tollens::run(Request::new("cnf", "p | q & r").option("steps", "0"));
//! assert_eq!(report.result(), Some(r"(p \/ q) /\ (p \/ r)"));
//! ```
//!
//! A [`Job`] does the same work in slices. A [`Report`] serialises to the JSON that the command line
//! and the JavaScript API give, and displays as readable text.

// The tests' helpers are shared with `tests/engine/`, and so name the crate as an outsider does.
#[cfg(test)]
extern crate self as tollens;

mod check;
mod clock;
mod formats;
mod job;
mod logic;
mod report;
mod run;
#[cfg(test)]
mod testing;
mod text;
mod tool;
mod topics;
#[cfg(target_arch = "wasm32")]
pub mod wasm;

pub use job::{Job, Progress, run};
pub use report::{Diagnostic, Report, Span, Verdict};
pub use text::{MAX_TEXT_BYTES, Severity};
pub use tool::{Request, Tool};
pub use topics::registry::{text_writers, tools};
