//! Karnaugh maps, and the definitions of fresh names, in a report.

use serde::Serialize;

use super::engine::Loop;
use crate::report::document::{DONT_CARE, Layout, logic};
use crate::report::{Occasion, Outline, Position, Report, Section};
use crate::text::message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct KarnaughSection {
    pub karnaugh: Karnaugh,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Karnaugh {
    pub layers: KarnaughAxis,
    pub rows: KarnaughAxis,
    pub columns: KarnaughAxis,
    /// By layer, row and column.
    pub cells: Vec<Vec<Vec<bool>>>,
    /// Likewise, the cells in which either value would do. `cells` has the one that the result takes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dont_cares: Option<Vec<Vec<Vec<bool>>>>,
    pub groups: Vec<KarnaughGroup>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct KarnaughAxis {
    pub atoms: Vec<String>,
    /// The atoms' values at each position, such as `01`.
    pub headings: Vec<String>,
}

/// A part of the minimal form, and the cells that it accounts for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct KarnaughGroup {
    pub formula: String,
    pub loops: Vec<Loop>,
}

impl Section for KarnaughSection {
    fn position(&self) -> Position {
        Position::Figures
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let map = &self.karnaugh;
        for (layer, value) in map.layers.headings.iter().enumerate() {
            let corner =
                format!("{} \\ {}", logic(map.rows.atoms.join(" ")), logic(map.columns.atoms.join(" ")));
            let cell = |row: usize, column: usize| match &map.dont_cares {
                Some(dont_cares) if dont_cares[layer][row][column] => DONT_CARE.into(),
                _ => u8::from(map.cells[layer][row][column]).to_string(),
            };
            let rows = map.rows.headings.iter().enumerate().map(|(row, heading)| {
                let cells = (0..map.columns.headings.len()).map(|column| cell(row, column));
                [heading.clone()].into_iter().chain(cells).collect()
            });
            let condition: String =
                map.layers.atoms.iter().map(|atom| format!(", `{atom} = {value}`")).collect();
            outline.heading(format!("{}{condition}", message!("heading.karnaugh")));
            outline.table(
                None,
                Layout::Headed,
                [[&[corner], &map.columns.headings[..]].concat()].into_iter().chain(rows),
            );
        }
    }

    fn has_csv(&self) -> bool {
        true
    }
}

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct DefinitionsSection {
    pub definitions: Definitions,
}

/// The first fresh names, with what they stand for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Definitions {
    pub rows: Vec<Definition>,
    pub hidden: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Definition {
    pub name: String,
    pub formula: String,
    pub clauses: String,
}

impl Definitions {
    pub fn add_to(self, report: &mut Report) {
        if !self.rows.is_empty() {
            report.put(DefinitionsSection { definitions: self });
        }
    }
}

impl Section for DefinitionsSection {
    fn position(&self) -> Position {
        Position::Definitions
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let cells = |row: &Definition| [&row.name, &row.formula, &row.clauses].map(logic).into();
        outline.list("heading.definitions", self.definitions.rows.iter().map(cells));
        outline.more(self.definitions.hidden);
    }

    /// A student works with these names, so has to know them from the start.
    fn shown_before_answer(&self, occasion: Occasion) -> &'static [&'static str] {
        if occasion == Occasion::Practising { &["definitions"] } else { &[] }
    }
}
