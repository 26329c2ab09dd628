//! A command in a document, with its instance, core or hottest parts.

use super::{Command, Evaluation, Instance};
use crate::report::Outline;
use crate::report::document::{Layout, logic};
use crate::text::message;

const MAX_TUPLES: usize = 100;

/// `with_summary` is false for an only command, whose summary is already the report's.
pub fn write_command(outline: &mut Outline, heading: &str, command: &Command, with_summary: bool) {
    let findings = &command.findings;
    outline.heading(logic(heading));
    if with_summary {
        outline.paragraph(&command.summary);
    }
    for remark in &command.remarks {
        outline.paragraph(remark);
    }
    if let Some(smaller) = &findings.smaller {
        outline.paragraph(&smaller.description);
    }
    if let Some(instance) = &findings.instance {
        write_instance(outline, instance);
    }
    let lines = findings
        .core_lines
        .iter()
        .map(|(line, text)| vec![message!("part.line", line = line.to_string()).to_string(), logic(text)]);
    outline.table(None, Layout::List, lines);
    outline.table(None, Layout::List, findings.hottest.iter().flatten().map(|part| vec![part.describe()]));
}

fn write_instance(outline: &mut Outline, instance: &Instance) {
    let rows = instance.relations.iter().map(|relation| {
        let tuples = relation.tuples.iter().take(MAX_TUPLES).map(|tuple| tuple.join(" -> "));
        let tuples = Vec::from_iter(tuples.chain((relation.tuples.len() > MAX_TUPLES).then(|| "…".into())));
        vec![logic(&relation.name), logic(format!("{{{}}}", tuples.join(", ")))]
    });
    outline.table(None, Layout::List, rows);
    match &instance.evaluation {
        Some(Evaluation::Value(value)) => {
            outline.paragraph(message!("alloy.evaluate.value", value = value.as_str()))
        }
        Some(Evaluation::Error(error)) => outline.paragraph(error),
        None => {}
    }
}
