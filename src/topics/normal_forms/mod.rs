//! Normal forms, reached by rewriting with named laws. Their checker, which compares two formulas by decision
//! diagrams, serves other topics too and so is in the base.

pub mod engine;
pub mod practice;
pub mod report;
#[cfg(test)]
mod tests;
pub mod tools;

use self::practice::{Prover, tasks};
use crate::logic::Junction::{And, Or};
use crate::tool::{Practice, Tool, adapter};

const HEADING: &str = "normal-forms";

/// Judging a student's lines takes a first-order prover. A later topic has that, so `topics/mod.rs` supplies it.
pub const fn tools<P: Prover>() -> &'static [Tool] {
    const {
        &[
            Tool { options: tools::OPTIONS, ..Tool::new("simplify", HEADING, adapter!(tools::simplify)) },
            Tool {
                options: tools::NNF_OPTIONS,
                practice: Some(Practice {
                    judge: adapter!(|context, work| tasks::nnf(context, work, P::find_model)),
                    exercise: tasks::nnf_exercise,
                }),
                ..Tool::new("nnf", HEADING, adapter!(tools::nnf))
            },
            Tool {
                options: tools::OPTIONS,
                practice: Some(Practice {
                    judge: adapter!(|context, work| tasks::two_level(context, work, Or, P::find_model)),
                    exercise: |generator| tasks::two_level_exercise(generator, Or),
                }),
                first_order_tools: ["prenex", "nnf"],
                ..Tool::new("dnf", HEADING, adapter!(|context| tools::two_level(context, Or)))
            },
            Tool {
                options: tools::OPTIONS,
                practice: Some(Practice {
                    judge: adapter!(|context, work| tasks::two_level(context, work, And, P::find_model)),
                    exercise: |generator| tasks::two_level_exercise(generator, And),
                }),
                first_order_tools: ["clauses", "nnf"],
                ..Tool::new("cnf", HEADING, adapter!(|context| tools::two_level(context, And)))
            },
            Tool {
                options: tools::DEFCNF_OPTIONS,
                first_order_tools: ["clauses", "nnf"],
                ..Tool::new("defcnf", HEADING, adapter!(tools::defcnf))
            },
            Tool {
                options: tools::MINIMIZE_OPTIONS,
                first_order_tools: ["prenex", "nnf"],
                ..Tool::new("minimize", HEADING, adapter!(tools::minimize))
            },
        ]
    }
}
