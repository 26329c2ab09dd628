//! The steps of a document, with what each one changes as lines of text.

use super::{Block, Outline, Rewrite, Step, logic};
use crate::logic::{Fate, Piece};
use crate::report::{Change, Clause, Endpoint, Part, Report};
use crate::text::message;

pub(super) fn write(outline: &mut Outline, report: &Report) {
    let mut heading = None;
    let mut last = None;
    let joined = |pieces: &[Piece]| pieces.iter().map(|piece| &*piece.text).collect::<String>();
    // A table's steps are its columns, which are there already.
    for (step, number) in
        report.steps.iter().zip(1..).filter(|(step, _)| !matches!(step.change, Change::Column { .. }))
    {
        let phase = step.phase.clone().unwrap_or_else(|| message!("heading.steps")).to_string();
        if heading.as_ref() != Some(&phase) {
            outline.heading(phase.clone());
            heading = Some(phase);
        }
        let rewrite = match &step.change {
            Change::Rewrite { before, after, whole } => {
                let continues = last == Some(joined(before));
                last = Some(joined(after));
                Some(Rewrite { sides: [before.clone(), after.clone()], is_whole: *whole, continues })
            }
            _ => None,
        };
        let depth = if let Change::Judgement { depth, .. } = step.change { depth } else { 0 };
        let title = step.title.to_string();
        let note = step.note.as_ref().map(ToString::to_string);
        outline.0.push(Block::Step(Step { number, depth, title, note, rewrite, lines: lines(&step.change) }));
        if let Change::Matrix { grid, .. } = &step.change {
            outline.grid(grid);
        }
    }
    if report.steps_truncated && !report.steps.is_empty() {
        outline.aside(message!("steps.truncated", count = report.steps.len()));
    }
}

fn lines(change: &Change) -> Vec<String> {
    let more = |&hidden: &usize| (hidden > 0).then(|| message!("more", count = hidden).to_string());
    let in_a_line = |items: &mut dyn Iterator<Item = String>, hidden| {
        let line = Vec::from_iter(items.chain(more(hidden))).join("  ");
        if line.is_empty() { Vec::new() } else { vec![line] }
    };
    match change {
        Change::Clauses { clauses, hidden } => in_a_line(&mut clauses.iter().map(clause), hidden),
        Change::Numbered { clauses, yields, hidden } => {
            let numbered = |shown: &Clause| {
                if shown.number == 0 {
                    clause(shown)
                } else {
                    format!("({}) {}", shown.number, clause(shown))
                }
            };
            let derived = yields.iter().map(|derived| format!("`⟹`  {}", numbered(derived)));
            in_a_line(&mut clauses.iter().map(numbered).chain(derived), hidden)
        }
        Change::Parts { parts, hidden } => parts.iter().map(Part::describe).chain(more(hidden)).collect(),
        Change::Items { items, hidden } => in_a_line(&mut items.iter().map(|item| logic(&item.text)), hidden),
        Change::Bounds { variable, lower, upper, hidden } => {
            let sign = |end: &Endpoint| if end.strict { "<" } else { "≤" };
            let below = lower.iter().map(|end| logic(format!("{} {} {variable}", end.term, sign(end))));
            let above = upper.iter().map(|end| logic(format!("{variable} {} {}", sign(end), end.term)));
            in_a_line(&mut below.chain(above), hidden)
        }
        Change::Rewrite { .. }
        | Change::Matrix { .. }
        | Change::Column { .. }
        | Change::Judgement { .. }
        | Change::None => Vec::new(),
    }
}

/// Square brackets stand in for striking out.
fn clause(clause: &Clause) -> String {
    let literals = clause.literals.iter().map(|literal| match clause.fate {
        Fate::Shortened if literal.marked => format!("[{}]", literal.text),
        _ => literal.text.clone(),
    });
    let set = logic(format!("{{{}}}", literals.collect::<Vec<_>>().join(", ")));
    match clause.fate {
        Fate::Removed => format!("[{set}]"),
        Fate::Added => format!("+{set}"),
        Fate::Needed => format!("*{set}"),
        _ => set,
    }
}
