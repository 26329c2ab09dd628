//! The figures of first-order logic: variables, Skolem symbols and structures.

use serde::Serialize;

use super::Span;
use crate::text::Message;

/// A run of a printed formula that is one variable, or none.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Scoped {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub occurrence: Option<Occurrence>,
    /// The quantifier of this variable. A formula's quantifiers are numbered from 0, from the left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub binder: Option<usize>,
    /// The quantifiers that this is part of, or in the scope of.
    pub scopes: Vec<usize>,
    /// Where that quantifier is written, with its scope.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Occurrence {
    Binding,
    Bound,
    Free,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Skolem {
    pub term: String,
    pub variable: String,
    /// Why it has those arguments.
    pub reason: Message,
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

/// The first row and the first column are headings.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Grid {
    pub rows: Vec<Vec<String>>,
    pub hidden: usize,
}

/// A binary predicate or a unary function.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Arrows {
    pub symbol: String,
    pub pairs: Vec<(u32, u32)>,
}
