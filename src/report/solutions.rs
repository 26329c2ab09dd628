//! What the tools that solve for variables have found.

use indexmap::IndexMap;
use serde::Serialize;

use super::{Span, Verdict};
use crate::text::Message;

pub type Bindings = IndexMap<String, String, rustc_hash::FxBuildHasher>;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Solution {
    /// A term in ASCII for each variable that is bound.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub bindings: Bindings,
    /// What must hold besides.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constraints: Option<Vec<String>>,
    /// One instance of it, with a value for every variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub witness: Option<Bindings>,
    /// The relations in that instance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagrams: Option<Vec<Diagram>>,
}

/// A relation as two columns, or a composition as three.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Diagram {
    pub title: String,
    pub columns: Vec<Vec<String>>,
    /// Those from each column to the next, by their places in the columns.
    pub arrows: Vec<Vec<(usize, usize)>>,
}

/// The first states that a search has not yet looked into.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Frontier {
    pub states: Vec<String>,
    pub hidden: usize,
}

/// A command of `equations`, with its answer.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Query {
    pub text: String,
    pub span: Span,
    pub verdict: Verdict,
    pub summary: Message,
    pub checked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub result: Option<String>,
    /// Those of the command in focus are the report's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<Solution>>,
}
