//! The truth table in a report.

use serde::Serialize;

use crate::report::document::{DONT_CARE, Layout, logic};
use crate::report::{Occasion, Outline, Position, Report, Section, Span};
use crate::text::message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TableSection {
    /// The number of true rows, in decimal.
    pub count: String,
    pub table: TruthTable,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TruthTable {
    /// The atoms, and then each formula after its parts.
    pub columns: Vec<Column>,
    /// How false and true are written.
    pub symbols: [String; 2],
    /// The number of rows that pass the filter.
    pub total: u32,
    /// Some of those rows; see the options `from` and `rows`.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Column {
    pub heading: String,
    pub role: Role,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Atom,
    Subformula,
    Premise,
    Conclusion,
    /// One of several lines that are not an argument.
    Line,
    /// The only formula, or all lines together.
    Main,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Row {
    /// From 1, in the unfiltered table.
    pub number: u32,
    /// One for each column.
    pub values: Vec<bool>,
    /// The premises are true and the conclusion is false.
    pub counterexample: bool,
    /// For a Boolean function: the row's number as a minterm, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minterm: Option<u32>,
    /// For a function with don't-cares: whether this row is one, so that its last value means nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dont_care: Option<bool>,
}

impl Section for TableSection {
    fn position(&self) -> Position {
        Position::Figures
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let table = &self.table;
        let is_logic = |column: &Column| column.source.is_some() || column.role == Role::Atom;
        let headings = table
            .columns
            .iter()
            .map(|column| if is_logic(column) { logic(&column.heading) } else { column.heading.clone() });
        let rows = table.rows.iter().map(|row| {
            let mut cells =
                Vec::from_iter(row.values.iter().map(|&value| table.symbols[usize::from(value)].clone()));
            if let Some(last) = cells.last_mut().filter(|_| row.dont_care == Some(true)) {
                *last = DONT_CARE.into();
            }
            if row.counterexample {
                cells.push(format!("← {}", message!("table.counterexample")));
            }
            cells
        });
        outline.table(
            Some(message!("heading.table")),
            Layout::Ruled,
            [headings.collect()].into_iter().chain(rows),
        );
        outline.more(table.total as usize - table.rows.len());
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["table"]
    }

    fn has_csv(&self) -> bool {
        true
    }
}
