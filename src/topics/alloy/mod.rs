//! Alloy: the instances of a relational model within a scope, and why there are none.

mod check;
mod engine;
mod report;
mod syntax;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Tool, adapter};

/// No other language has lines that start so.
const KEYWORDS: &[&str] = &["sig ", "abstract sig ", "one sig ", "pred ", "fact {", "open util/"];

pub const TOOLS: &[Tool] = &[Tool {
    options: tools::OPTIONS,
    syntax: Some("alloy"),
    is_own_line: Some(|line| KEYWORDS.iter().any(|keyword| line.starts_with(keyword))),
    ..Tool::new("alloy", "specifications", adapter!(tools::alloy))
}];
