//! The figures of a search: how literals were implied, and how the clauses were refuted.

use serde::Serialize;

use crate::report::document::logic;
use crate::report::{Occasion, Outline, Report, Section, Span};
use crate::text::Message;

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ConflictsSection {
    pub conflicts: u64,
}

impl Section for ConflictsSection {
    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["conflicts"]
    }
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ImplicationsSection {
    pub implications: Vec<Implied>,
}

/// A node of the implication graph: a literal while it is on the trail, or a conflict. Steps are
/// numbered from 1.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Implied {
    pub text: String,
    pub level: u32,
    pub conflict: bool,
    /// The number of the clause that forced it. A decision has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clause: Option<usize>,
    /// The earlier nodes that make that clause's other literals false.
    pub causes: Vec<usize>,
    pub step: usize,
    /// The step that resolves it away, which moves it to the conflict's side of the cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resolved: Option<usize>,
    /// The step that finds it to be the first unique implication point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<usize>,
    /// The step that takes it back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undone: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

impl Section for ImplicationsSection {
    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["implications"]
    }
}

#[derive(Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct RefutationSection {
    pub refutation: Refutation,
}

/// A proof with only the lines that its last one needs, but for `hidden` more at its end.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Refutation {
    pub lines: Vec<ProofLine>,
    pub hidden: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ProofLine {
    pub number: usize,
    pub formula: String,
    pub justification: Message,
    /// The numbers of the lines that it follows from.
    pub premises: Vec<usize>,
    /// The step that derives it, from 1; or 0 if it is there from the start.
    pub step: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

impl Section for RefutationSection {
    fn write(&self, outline: &mut Outline, _: &Report) {
        let cells = |line: &ProofLine| {
            vec![line.number.to_string(), logic(&line.formula), line.justification.to_string()]
        };
        outline.list("heading.refutation", self.refutation.lines.iter().map(cells));
        outline.more(self.refutation.hidden);
    }

    fn shown_before_answer(&self, _: Occasion) -> &'static [&'static str] {
        &["refutation"]
    }
}
