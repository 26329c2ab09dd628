//! Linear arithmetic: quantifier elimination for dense orders and for the integers, and a decision procedure that
//! later topics use too.

mod check;
pub mod engine;
mod practice;
mod report;
#[cfg(test)]
mod tests;
mod tools;

use crate::tool::{Practice, Semantics, Tool, adapter};

const HEADING: &str = "arithmetic";

pub const TOOLS: &[Tool] = &[
    Tool {
        semantics: Semantics::FirstOrder,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::dlo(context, work)),
            exercise: practice::dlo_exercise,
        }),
        ..Tool::new("dlo", HEADING, adapter!(tools::dlo))
    },
    Tool {
        options: tools::OPTIONS,
        semantics: Semantics::FirstOrder,
        ..Tool::new("presburger", HEADING, adapter!(tools::presburger))
    },
];
