//! What a document has, in the order of the page: the answer, the reading, the sections, and then the steps.

use super::{Block, Layout, logic, steps};
use crate::report::{Diagnostic, Grid, Position, Report};
use crate::run::sort_by_key;
use crate::text::{Message, Severity, message};

/// A document being put together.
#[derive(Default)]
pub struct Outline(pub(super) Vec<Block>);

pub(super) fn blocks(report: &Report) -> Vec<Block> {
    let mut sections = Vec::from_iter(&report.sections.0);
    sort_by_key(&mut sections, |section| section.position());
    let (with_answer, others) =
        sections.split_at(sections.partition_point(|section| section.position() == Position::Answer));

    let mut outline = Outline::default();
    outline.answer(report);
    for section in with_answer {
        section.write(&mut outline, report);
    }
    outline.reading(report);
    for section in others {
        section.write(&mut outline, report);
    }
    steps::write(&mut outline, report);
    outline.0
}

impl Outline {
    pub fn heading(&mut self, text: impl ToString) {
        self.0.push(Block::Heading(text.to_string()));
    }

    pub fn paragraph(&mut self, text: impl ToString) {
        self.0.push(Block::Paragraph(text.to_string()));
    }

    /// A formula on a line of its own.
    pub fn display(&mut self, formula: &str) {
        self.0.push(Block::Display(logic(formula)));
    }

    /// A note on the block before.
    pub fn aside(&mut self, text: impl ToString) {
        self.0.push(Block::Aside(text.to_string()));
    }

    /// With no rows there is no heading either.
    pub fn table(
        &mut self,
        heading: Option<Message>,
        layout: Layout,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let rows = Vec::from_iter(rows);
        if !rows.is_empty() {
            if let Some(heading) = heading {
                self.0.push(Block::Heading(heading.to_string()));
            }
            self.0.push(Block::Table(layout, rows));
        }
    }

    pub fn list(&mut self, heading: &'static str, rows: impl IntoIterator<Item = Vec<String>>) {
        self.table(Some(message!(heading)), Layout::List, rows);
    }

    pub fn grid(&mut self, grid: &Grid) {
        let cell = |text: &String| if text.is_empty() { String::new() } else { logic(text) };
        self.table(None, Layout::Headed, grid.rows.iter().map(|row| row.iter().map(cell).collect()));
        self.more(grid.hidden);
    }

    /// Says how many rows have been left out of the block before, if any have.
    pub fn more(&mut self, hidden: usize) {
        if hidden > 0 {
            self.aside(message!("more", count = hidden));
        }
    }

    fn answer(&mut self, report: &Report) {
        if let Some(summary) = &report.summary {
            self.paragraph(summary);
        }
        let warnings = Vec::from_iter(
            report.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Warning),
        );
        for warning in &warnings {
            self.warning(warning);
        }
        for remark in &report.remarks {
            self.paragraph(remark);
        }
        if let Some(tools) = report.try_instead.clone().filter(|tools| !tools.is_empty()) {
            self.paragraph(message!("plain.try-instead", tools = tools));
        }
        if let Some(check) = &report.check {
            self.paragraph(if !report.checked {
                check.to_string()
            } else if warnings.is_empty() {
                format!("✓ {check}")
            } else {
                format!("{check} {}", message!("check.as-read"))
            });
        }
        if let Some(result) = &report.displayed_result {
            self.display(result);
        }
    }

    fn reading(&mut self, report: &Report) {
        let lines = report.lines.iter().map(|line| {
            let label = line.label.clone().unwrap_or_else(|| line.span.line.to_string());
            vec![if line.conclusion { label + " `∴`" } else { label }, logic(&line.formula)]
        });
        self.list("heading.reading", lines);
        self.more(report.line_count - report.lines.len());
    }

    /// The answer may be to another question than was meant, so this stands right after it.
    fn warning(&mut self, warning: &Diagnostic) {
        let key = if warning.span.to > 0 { "plain.warning.at" } else { "plain.warning" };
        self.paragraph(message!(key, line = warning.span.line.to_string(), text = &*warning.message));
        self.0.extend(warning.suggestions().map(|suggestion| Block::Aside(format!("→ {suggestion}"))));
    }
}
