//! Constraints on finite sets and relations, as {log} writes them.

mod check;
mod engine;
mod syntax;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Semantics, Tool, adapter};

pub const TOOLS: &[Tool] = &[Tool {
    options: tools::OPTIONS,
    syntax: Some("sets"),
    is_own_line: Some(|line| line.contains(" neq ") || line.contains(" nin ")),
    semantics: Semantics::FirstOrder,
    ..Tool::new("sets", "sets", adapter!(tools::sets))
}];
