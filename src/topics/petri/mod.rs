//! Petri nets: a refutation of clauses as a token game, and its invariants.

mod check;
mod engine;
mod report;
mod syntax;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Tool, adapter};

/// No other language has lines that start so.
const KEYWORDS: &[&str] = &["<?xml", "<pnml", "< -:", "<-:"];

pub const TOOLS: &[Tool] = &[Tool {
    options: tools::OPTIONS,
    is_own_line: Some(|line| KEYWORDS.iter().any(|keyword| line.starts_with(keyword))),
    ..Tool::new("petri", "nets", adapter!(tools::petri))
}];
