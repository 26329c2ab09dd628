//! What `alloy` says about each command.

mod document;
mod section;

pub use section::CommandsSection;
use serde::Serialize;

use crate::report::{Fix, Part, Span, Verdict};
use crate::text::Message;
use crate::topics::sat::report::{Accuracy, Heat, Sample};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Command {
    pub name: String,
    /// Its place among the model's commands, from 0.
    pub index: usize,
    /// `sat` if there is an instance or a counterexample, `unsat` if there is none, or `unknown`.
    pub verdict: Verdict,
    pub is_check: bool,
    pub span: Span,
    pub summary: Message,
    pub remarks: Vec<Message>,
    pub checked: bool,
    #[serde(flatten)]
    pub findings: Findings,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Findings {
    pub conflicts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Message>,
    /// Whether the verdict agrees with the command's `expect`, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_expected: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<Instance>,
    /// The text of an unsatisfiable core. No span runs over the end of a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub core: Option<Vec<Span>>,
    /// The line number and the text of each span of the core, for documents.
    #[serde(skip)]
    pub core_lines: Vec<(u32, String)>,
    /// Whether the core is known to be minimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimal: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub case: Option<Case>,
    /// The edit that gives the command a larger scope.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub larger: Option<Fix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heat: Option<Vec<Heat>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hottest: Option<Vec<Part>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy: Option<Vec<Sample>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub smaller: Option<Smaller>,
}

/// Why nothing was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::IntoStaticStr)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Case {
    FactsContradict,
    /// The assertion holds, or the predicate fails, without any fact.
    Alone,
    FromFacts,
    ScopeTooSmall,
}

/// A minimal core at a smaller scope, and how close the hot core is to it in characters.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Smaller {
    pub description: Message,
    pub core: Vec<Span>,
    pub accuracy: Accuracy,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Instance {
    /// From 1. It is less than the option `instance` asks for if there are no more.
    pub number: usize,
    pub is_last: bool,
    /// Whether it depends on overflow: with exact arithmetic it would not be an instance.
    pub overflows: bool,
    pub relations: Vec<Relation>,
    /// The instance as a graph, unless it is too large to draw.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub graph: Option<Network>,
    /// For the option `evaluate`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evaluation: Option<Evaluation>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Relation {
    /// A signature's name, `Book <: addr` for a field, or `$b` for a witness.
    pub name: String,
    pub arity: usize,
    pub tuples: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Network {
    pub nodes: Vec<NetworkNode>,
    pub links: Vec<NetworkLink>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetworkNode {
    pub name: String,
    /// The subsets and witnesses that it is in.
    pub labels: Vec<String>,
    /// Which colour it gets. Atoms of one signature have the same.
    pub series: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NetworkLink {
    pub from: usize,
    pub to: usize,
    /// Each is a relation, with the atoms between the two ends in brackets.
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Evaluation {
    Value(String),
    Error(Message),
}
