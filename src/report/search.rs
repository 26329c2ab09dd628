//! The figures of a search: how literals were implied, how a clause was refuted, and what is to blame.

use serde::Serialize;

use super::Span;
use crate::sat::Fate;
use crate::text::Message;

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

/// Minimal cores or minimal repairs, the smallest first.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Listing {
    pub sets: Vec<Listed>,
    /// Whether it is known that there are no others.
    pub complete: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Listed {
    pub description: Message,
    pub spans: Vec<Span>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Heat {
    #[serde(flatten)]
    pub span: Span,
    /// Above 0, and 1 for the hottest.
    pub heat: f32,
}

/// How close an estimate came to the true core.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sample {
    pub conflicts: u64,
    pub clauses: Accuracy,
    /// Counted in characters.
    pub text: Accuracy,
}

/// In per cent.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Accuracy {
    pub hit: f64,
    pub error: f64,
}
