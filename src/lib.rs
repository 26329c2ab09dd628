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

mod check;
mod elimination;
mod equational;
mod first_order;
mod formats;
mod job;
mod logic;
mod normal;
mod petri;
mod practice;
mod relational;
mod report;
mod run;
mod sat;
mod sets;
mod table;
mod text;
mod tools;
#[cfg(target_arch = "wasm32")]
pub mod wasm;

pub use job::{Job, Progress, Request, run};
pub use report::{Diagnostic, Report, Span, Verdict};
pub use text::{MAX_TEXT_BYTES, Severity};
pub use tools::{Tool, tools};
