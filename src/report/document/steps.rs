//! The steps of a document, with what each one changes as lines of text.

use super::{Block, Rewrite, Step, logic};
use crate::logic::Piece;
use crate::report::{Change, Clause, Endpoint, Part, Report};
use crate::sat::Fate;
use crate::text::message;

pub(super) fn blocks(report: &Report) -> Vec<Block> {
    let (mut blocks, mut heading, mut last) = (Vec::new(), None, None);
    let joined = |pieces: &[Piece]| pieces.iter().map(|piece| &*piece.text).collect::<String>();
    // A table's steps are its columns, which are there already.
    for (step, number) in
        report.steps.iter().zip(1..).filter(|(step, _)| !matches!(step.change, Change::Column { .. }))
    {
        let phase = step.phase.clone().unwrap_or_else(|| message!("heading.steps")).to_string();
        if heading.replace(phase.clone()).as_ref() != Some(&phase) {
            blocks.push(Block::Heading(phase));
        }
        let rewrite = match &step.change {
            Change::Rewrite { before, after, whole } => {
                let continues = last.replace(joined(after)) == Some(joined(before));
                Some(Rewrite { sides: [before.clone(), after.clone()], is_whole: *whole, continues })
            }
            _ => None,
        };
        let depth = if let Change::Judgement { depth, .. } = step.change { depth } else { 0 };
        let (title, note) = (step.title.to_string(), step.note.as_ref().map(ToString::to_string));
        blocks.push(Block::Step(Step { number, depth, title, note, rewrite, lines: lines(&step.change) }));
        if let Change::Matrix { grid, .. } = &step.change {
            blocks.extend(super::outline::grid(grid));
        }
    }
    if report.steps_truncated && !report.steps.is_empty() {
        blocks.push(Block::Aside(message!("steps.truncated", count = report.steps.len()).to_string()));
    }
    blocks
}

fn lines(change: &Change) -> Vec<String> {
    let more = |&hidden: &usize| (hidden > 0).then(|| message!("more", count = hidden).to_string());
    let in_a_line = |items: &mut dyn Iterator<Item = String>, hidden| {
        Vec::from_iter(
            Some(Vec::from_iter(items.chain(more(hidden))).join("  ")).filter(|line| !line.is_empty()),
        )
    };
    match change {
        Change::Clauses { clauses, hidden } => in_a_line(&mut clauses.iter().map(clause), hidden),
        Change::Numbered { clauses, yields, hidden } => {
            let numbered = |it: &Clause| {
                if it.number == 0 { clause(it) } else { format!("({}) {}", it.number, clause(it)) }
            };
            in_a_line(
                &mut clauses
                    .iter()
                    .map(numbered)
                    .chain(yields.iter().map(|it| format!("`⟹`  {}", numbered(it)))),
                hidden,
            )
        }
        Change::Parts { parts, hidden } => parts.iter().map(part).chain(more(hidden)).collect(),
        Change::Items { items, hidden } => in_a_line(&mut items.iter().map(|it| logic(&it.text)), hidden),
        Change::Bounds { variable, lower, upper, hidden } => {
            let sign = |end: &Endpoint| if end.strict { "<" } else { "≤" };
            let below = lower.iter().map(|end| logic(format!("{} {} {variable}", end.term, sign(end))));
            in_a_line(
                &mut below
                    .chain(upper.iter().map(|end| logic(format!("{variable} {} {}", sign(end), end.term)))),
                hidden,
            )
        }
        Change::Rewrite { .. }
        | Change::Matrix { .. }
        | Change::Column { .. }
        | Change::Judgement { .. }
        | Change::None => Vec::new(),
    }
}

pub(super) fn part(part: &Part) -> String {
    let heat = part.heat.map(|heat| format!("{:>3.0}%  ", 100.0 * heat)).unwrap_or_default();
    let label = part.label.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
    let text = format!(
        "{}{label}: {}",
        message!("part.line", line = part.source.line.to_string()),
        logic(&part.formula)
    );
    match part.fate {
        Fate::Removed => format!("[{text}]"),
        Fate::Needed => text + "  ✓",
        _ => heat + &text,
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
