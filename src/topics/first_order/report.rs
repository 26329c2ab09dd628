//! Skolem symbols and finite structures in a report.

use serde::Serialize;

use crate::report::document::logic;
use crate::report::{Grid, Occasion, Outline, Position, Report, Section};
use crate::text::{Message, message};

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SkolemSection {
    pub skolem: Vec<Skolem>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Skolem {
    pub term: String,
    pub variable: String,
    /// Why it has those arguments.
    pub reason: Message,
}

impl Section for SkolemSection {
    fn position(&self) -> Position {
        Position::Symbols
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        let rows = self.skolem.iter().map(|symbol| vec![logic(&symbol.term), symbol.reason.to_string()]);
        outline.list("heading.skolem", rows);
    }
}

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct StructureSection {
    pub structure: Structure,
    /// Whether the user wrote it.
    #[serde(skip)]
    pub is_given: bool,
}

/// A finite structure, as tables and as a graph.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Structure {
    pub domain: Vec<String>,
    pub tables: Vec<Grid>,
    /// If the domain is small: for each element, its constants and the unary predicates that it has.
    pub labels: Vec<Vec<String>>,
    pub arrows: Vec<Arrows>,
    /// The structure and the formulas, as `evaluate` reads them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
}

/// A binary predicate or a unary function.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Arrows {
    pub symbol: String,
    pub pairs: Vec<(u32, u32)>,
}

impl Section for StructureSection {
    fn position(&self) -> Position {
        Position::Figures
    }

    fn write(&self, outline: &mut Outline, _: &Report) {
        outline.heading(message!("heading.structure"));
        outline.paragraph(message!("structure.domain", elements = self.structure.domain.join(", ")));
        self.structure.tables.iter().for_each(|table| outline.grid(table));
    }

    /// In practice, it shows why a student's step is wrong.
    fn shown_before_answer(&self, occasion: Occasion) -> &'static [&'static str] {
        if self.is_given || occasion == Occasion::Practising { &["structure"] } else { &[] }
    }

    fn has_csv(&self) -> bool {
        true
    }
}
