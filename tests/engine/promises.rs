//! A Rust program written against a release keeps compiling and working.

use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use serde::Serialize;
use tollens::{Diagnostic, Job, MAX_TEXT_BYTES, Progress, Report, Request, Severity, Span, Tool, Verdict};

fn is_plain_data<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(_: &T) {}

fn is_shown<T: Debug + Serialize>(_: &T) {}

#[test]
fn every_released_item_is_there_with_its_traits() {
    let request: Request =
        Request::from_bytes("dpll", b"p, p -> q".to_vec()).option("steps", "5").file("x", Vec::new());
    let missing: Vec<String> = request.missing_files();
    assert!(missing.is_empty() && MAX_TEXT_BYTES >= 64 << 20);
    is_plain_data(&request);

    let mut job: Job = Job::new(request).watching_memory(|| 0);
    while !job.advance(Duration::ZERO) {}
    let progress @ Progress { fraction: _, message: _, steps, revision, .. } = job.progress();
    assert!(steps > 0 && revision > 0 && job.text() == "p, p -> q" && job.export("dimacs").is_some());
    is_shown(&progress);

    let report: Report = job.report();
    assert_eq!((report.verdict(), report.checked(), report.result()), (Verdict::Sat, true, None));
    assert_eq!(Vec::from_iter(report.model()), [("p", true), ("q", true)]);
    assert_eq!(job.into_report().to_string(), (&report as &dyn Display).to_string());
    assert_eq!(Report::default().verdict(), Verdict::default());
    is_plain_data(&report);
    is_shown(&report);

    let refusal = tollens::run(Request::new("table", "forall x. P(x)"));
    let diagnostic @ Diagnostic { span, severity, message, .. } = &refusal.diagnostics()[0];
    let &Span { line, column, end_line, end_column, .. } = span;
    let bytes: Range<usize> = span.bytes();
    assert_eq!((line, column, end_line, end_column, bytes), (1, 1, 1, 15, 0..14));
    assert!(*severity == Severity::Error && !message.is_empty() && diagnostic.suggestions().count() == 2);

    let tools: &'static [Tool] = tollens::tools();
    let first: Tool = tools[0];
    assert!(first.name() == "table" && first.description().contains(' ') && first.usage().len() > 1);
    assert_eq!(serde_json::to_value(first).unwrap()["topic"], "semantics");
    is_plain_data(&first);
}
