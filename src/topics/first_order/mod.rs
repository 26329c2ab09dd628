//! First-order logic with equality: truth in a structure, prenex and Skolem forms, unification, and proofs.

mod check;
pub mod engine;
pub mod practice;
pub mod report;
mod syntax;
#[cfg(test)]
mod tests;
mod tools;

use self::tools::forms::{self, Form};
use self::tools::{evaluate, herbrand, prove, tableau, unify};
use crate::tool::{Practice, Semantics, Tool, VARIABLES, adapter};

const FORMULAS: &str = "first-order";
const PROOFS: &str = "proofs";

pub const TOOLS: &[Tool] = &[
    Tool {
        is_own_line: Some(|line| line.starts_with("domain :=") || line.starts_with("domain:=")),
        ..Tool::new("evaluate", FORMULAS, adapter!(evaluate::evaluate))
    },
    Tool {
        options: forms::PRENEX_OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::prenex(context, work)),
            exercise: practice::prenex_exercise,
        }),
        ..Tool::new("prenex", FORMULAS, adapter!(|context| forms::transform(context, Form::Prenex)))
    },
    Tool {
        options: forms::OPTIONS,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::skolem(context, work)),
            exercise: practice::skolem_exercise,
        }),
        ..Tool::new("skolem", FORMULAS, adapter!(|context| forms::transform(context, Form::Skolem)))
    },
    Tool {
        options: forms::OPTIONS,
        ..Tool::new("clauses", FORMULAS, adapter!(|context| forms::transform(context, Form::Clauses)))
    },
    Tool {
        options: &[VARIABLES],
        semantics: Semantics::Solutions,
        ..Tool::new("unify", FORMULAS, adapter!(unify::unify))
    },
    Tool {
        options: &[VARIABLES],
        semantics: Semantics::FirstOrder,
        ..Tool::new("herbrand", PROOFS, adapter!(herbrand::herbrand))
    },
    Tool {
        options: &[VARIABLES],
        semantics: Semantics::FirstOrder,
        practice: Some(Practice {
            judge: adapter!(|context, work| practice::tableau(context, work)),
            exercise: practice::tableau_exercise,
        }),
        ..Tool::new("tableau", PROOFS, adapter!(tableau::tableau))
    },
    Tool {
        options: &[VARIABLES],
        semantics: Semantics::FirstOrder,
        ..Tool::new("prove", PROOFS, adapter!(prove::prove))
    },
];
