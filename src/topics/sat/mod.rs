//! Satisfiability of clauses, and which of them are to blame if there is no model. The checkers for models and for
//! refutations serve other topics too and so are in the base.

pub mod engine;
mod practice;
pub mod report;
#[cfg(test)]
mod tests;
pub mod tools;

use self::tools::{cdcl, core, davis_putnam, generate, hot_core, resolution};
use crate::tool::{Practice, Tool, adapter};

const SOLVING: &str = "satisfiability";
const BLAME: &str = "blame";

pub const TOOLS: &[Tool] = &[
    Tool {
        options: davis_putnam::OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::dp(context, work)),
            exercise: practice::solving_exercise,
        }),
        ..Tool::new("dp", SOLVING, adapter!(davis_putnam::dp))
    },
    Tool {
        options: davis_putnam::OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::dpll(context, work)),
            exercise: practice::solving_exercise,
        }),
        ..Tool::new("dpll", SOLVING, adapter!(davis_putnam::dpll))
    },
    Tool {
        options: cdcl::OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::cdcl(context, work)),
            exercise: practice::solving_exercise,
        }),
        ..Tool::new("cdcl", SOLVING, adapter!(cdcl::cdcl))
    },
    Tool {
        options: resolution::OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::resolution(context, work)),
            exercise: practice::refuting_exercise,
        }),
        ..Tool::new("resolution", SOLVING, adapter!(resolution::resolution))
    },
    Tool { options: resolution::HYPER_OPTIONS, ..Tool::new("hyper", SOLVING, adapter!(resolution::hyper)) },
    Tool { options: core::OPTIONS, ..Tool::new("core", BLAME, adapter!(core::core)) },
    Tool { options: hot_core::OPTIONS, ..Tool::new("hotcore", BLAME, adapter!(hot_core::hot_core)) },
    Tool {
        options: generate::OPTIONS,
        reads_text: false,
        ..Tool::new("generate", SOLVING, adapter!(generate::generate))
    },
];
