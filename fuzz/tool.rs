//! Gives any bytes to the tool that `TOOL` names. It must not panic, hang, be refuted by its checker, or point
//! outside the text.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use tollens::{Job, Request, Verdict};

static TOOL: LazyLock<String> = LazyLock::new(|| std::env::var("TOOL").expect("TOOL names a tool"));

/// Work is counted in slices, so an input does the same each time.
const SLICES: usize = 6;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut job = Job::new(Request::from_bytes(&*TOOL, bytes.to_vec()).option("steps", "12"));
    _ = (0..SLICES).any(|_| job.advance(Duration::ZERO));
    let report = job.report();
    for diagnostic in report.diagnostics() {
        assert!(job.text().get(diagnostic.span.bytes()).is_some(), "{diagnostic:?}");
        assert!(!diagnostic.message.starts_with("Internal error"), "{diagnostic:?}");
    }
    assert!(report.verdict() != Verdict::Error || !report.diagnostics().is_empty());
    serde_json::to_string(&report).expect("a report is JSON");
    _ = job.export("latex");
});
