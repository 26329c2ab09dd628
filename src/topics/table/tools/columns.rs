//! The columns of a table: which formulas get one, their headings, and the step that computes each.

use rustc_hash::FxHashSet;

use crate::logic::{Document, Formula, Shape};
use crate::report::{Change, Step};
use crate::text::{Span, message};
use crate::tool::Context;
use crate::tool::input::Input;
use crate::topics::table::report::{Column, Role};

/// With more subformulas or lines than this, they get no columns of their own.
const MAX_COLUMNS: usize = 32;

/// Each line after those of its parts that have no column yet, and last the whole if that is news.
pub fn choose_columns(document: &Document, with_subformulas: bool) -> Vec<(Formula, Role)> {
    // A derivation is read by comparing the columns of its stages.
    if let Some(stages) = document.stages().filter(|stages| stages.len() <= MAX_COLUMNS) {
        let all_links = (document.claim().spanning(Span::default()), Role::Main);
        return stages.into_iter().map(|stage| (stage.clone(), Role::Line)).chain([all_links]).collect();
    }
    let role = |index: usize| match (&document.conclusion, document.premises.len()) {
        (Some(_), premises) if index == premises => Role::Conclusion,
        (Some(_), _) => Role::Premise,
        (None, 1) => Role::Main,
        (None, _) => Role::Line,
    };
    let mut columns = Vec::new();
    let few_lines = document.lines().count() <= MAX_COLUMNS;
    if few_lines {
        let small = document.formulas().map(Formula::size).sum::<usize>() <= MAX_COLUMNS * MAX_COLUMNS;
        let is_listed = document.function.as_ref().is_some_and(|function| function.is_listed);
        let mut seen = FxHashSet::default();
        for (index, line) in document.formulas().enumerate() {
            if with_subformulas && small && !is_listed {
                line.fold(|part, _: Vec<()>| {
                    let is_new = !part.operands().is_empty() && seen.insert(part.clone());
                    if is_new && !part.is(line) {
                        columns.push((part.clone(), Role::Subformula));
                    }
                });
            }
            columns.push((line.clone(), role(index)));
        }
        if seen.len() > MAX_COLUMNS {
            columns.retain(|(_, role)| *role != Role::Subformula);
        }
    }
    if !few_lines || role(0) == Role::Line {
        columns.push((document.claim(), Role::Main));
    }
    columns
}

pub fn headings(
    context: &Context,
    input: &Input,
    document: &Document,
    columns: &[(Formula, Role)],
) -> Vec<Column> {
    let printer = context.printer().within(80);
    let atoms =
        input.atoms.iter().map(|atom| Column { heading: printer.atom(atom), role: Role::Atom, source: None });
    let whole = match (document.stages(), input.premises()) {
        (Some(_), _) => "table.all-links",
        (None, Some(_)) => "table.whole-argument",
        (None, None) => "table.all-lines",
    };
    let formulas = columns.iter().map(|&(ref formula, role)| {
        let source = context.source(formula.span());
        let heading = match &document.function {
            Some(_) if role == Role::Main && source.is_some() => {
                document.premises[0].label.clone().unwrap_or_else(|| "f".into())
            }
            _ if role == Role::Main && source.is_none() => message!(whole).to_string(),
            _ => printer.formula(formula),
        };
        Column { heading, role, source }
    });
    atoms.chain(formulas).collect()
}

/// The name of the rule by which a formula's column is computed: that of its main connective.
pub fn column_rule(formula: &Formula) -> &'static str {
    match formula.shape() {
        Shape::Not(_) => "not",
        Shape::Junction(junction, _) => junction.into(),
        Shape::Binary(connective, _) => connective.into(),
        _ => "copy",
    }
}

/// Each column after the atoms' is a step, computed from earlier ones by its main connective.
pub fn record_columns(context: &Context, columns: &[Column], formulas: &[Formula], first: usize) {
    for (index, (column, formula)) in columns.iter().zip(formulas).enumerate() {
        let rule = column_rule(formula);
        let title = if column.source.is_some() { "column.title" } else { "column.title.whole" };
        context.record(|| Step {
            rule,
            title: message!(title, formula = &*column.heading),
            note: Some(message!(format!("column.{rule}"))),
            phase: None,
            change: Change::Column { column: first + index },
        });
    }
}
