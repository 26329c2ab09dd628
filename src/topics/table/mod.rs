//! Truth tables. Their checkers, which evaluate a row and recount the true ones, serve other topics too and so are in
//! the base.

mod engine;
mod practice;
mod report;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Practice, Tool, adapter};

pub const TOOLS: &[Tool] = &[Tool {
    options: tools::OPTIONS,
    practice: Some(Practice {
        judge: adapter!(|context, work| practice::fill_in(context, work)),
        exercise: practice::exercise,
    }),
    judges_derivations: true,
    ..Tool::new("table", "semantics", adapter!(tools::table))
}];
