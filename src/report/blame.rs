//! The parts of the text that an answer rests on.

use serde::Serialize;

use super::document::logic;
use super::{Section, Span};
use crate::logic::Fate;
use crate::text::message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CoreSection {
    /// The parts of the text that a refutation uses.
    pub core: Vec<Span>,
}

impl Section for CoreSection {
    fn shorten(&mut self, most: usize) {
        self.core.truncate(most);
    }
}

/// A formula of the text, or one of its conjuncts.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Part {
    pub formula: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub fate: Fate,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heat: Option<f32>,
    pub source: Span,
}

impl Part {
    /// As a line of a document.
    pub fn describe(&self) -> String {
        let heat = self.heat.map(|heat| format!("{:>3.0}%  ", 100.0 * heat)).unwrap_or_default();
        let label = self.label.as_ref().map(|label| format!(" ({label})")).unwrap_or_default();
        let text = format!(
            "{}{label}: {}",
            message!("part.line", line = self.source.line.to_string()),
            logic(&self.formula)
        );
        match self.fate {
            Fate::Removed => format!("[{text}]"),
            Fate::Needed => text + "  ✓",
            _ => heat + &text,
        }
    }
}
