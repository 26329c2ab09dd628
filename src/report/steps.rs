//! Steps as the reader gets them: named, explained, and with their formulas printed.

use serde::Serialize;

use super::{Grid, Part, Span};
use crate::logic::{Fate, Piece};
use crate::text::Message;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Step {
    /// Names the rule for programs, in every language alike.
    pub rule: &'static str,
    pub title: Message,
    /// The law that was used, or what the rule does here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<Message>,
    /// A heading that neighbouring steps share.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phase: Option<Message>,
    pub change: Change,
}

/// What a step does. Each kind has its view.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Change {
    /// Unless `whole`, both sides show only the part of a long formula that is near the marks.
    Rewrite { before: Vec<Piece>, after: Vec<Piece>, whole: bool },
    /// The set of clauses, but for `hidden` more.
    Clauses { clauses: Vec<Clause>, hidden: usize },
    /// Fills in one of the truth table's columns.
    Column { column: usize },
    /// Clauses that are cited by their numbers, and perhaps one that follows from them.
    Numbered {
        clauses: Vec<Clause>,
        #[serde(skip_serializing_if = "Option::is_none")]
        yields: Option<Clause>,
        hidden: usize,
    },
    /// Parts of the text.
    Parts { parts: Vec<Part>, hidden: usize },
    /// Terms, atoms or equations. The new ones are marked.
    Items { items: Vec<Piece>, hidden: usize },
    /// A claim about a structure. The steps after it at a greater depth are its reasons.
    Judgement { value: bool, depth: usize },
    /// What a variable must be above and below, but for `hidden` more.
    Bounds { variable: String, lower: Vec<Endpoint>, upper: Vec<Endpoint>, hidden: usize },
    /// With the rows of its body that the step is about, from 0.
    Matrix { grid: Grid, marked: Vec<usize> },
    /// The step shows only in a figure.
    None,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Endpoint {
    pub term: String,
    /// The variable may not be equal to it.
    pub strict: bool,
}

impl Step {
    pub fn new(rule: &'static str, title: Message, note: Option<Message>, change: Change) -> Step {
        Step { rule, title, note, phase: None, change }
    }
}

impl Change {
    pub fn numbered(clauses: Vec<Clause>, yields: Option<Clause>) -> Change {
        Change::Numbered { clauses, yields, hidden: 0 }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Clause {
    /// From 1. A clause keeps its number when it loses literals. A passing resolvent has 0.
    pub number: usize,
    pub fate: Fate,
    /// The literals that caused its fate are marked.
    pub literals: Vec<Piece>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}
