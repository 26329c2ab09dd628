//! Maude's functional modules: reducing terms, and solving equations between them. The tool is `equations`.

mod check;
mod engine;
mod report;
mod syntax;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Semantics, Tool, adapter};

/// No other language has lines that start so.
const KEYWORDS: &[&str] = &["fmod ", "endfm", "endm", "reduce ", "red in "];

pub const TOOLS: &[Tool] = &[Tool {
    options: tools::OPTIONS,
    syntax: Some("maude"),
    is_own_line: Some(|line| KEYWORDS.iter().any(|keyword| line.starts_with(keyword))),
    semantics: Semantics::Solutions,
    ..Tool::new("equations", "equations", adapter!(tools::equations))
}];
