//! Normal forms, reached by rewriting with named laws.
//!
//! `laws` says what may replace what; `cursor` and `rewriter` walk a formula, apply laws and record
//! each application. `negation`, `two_level`, `definitional` and `minimal` each put laws together into one
//! normal form, and `clausify` chooses among them for a SAT solver.

mod clause_count;
mod clausify;
mod cover;
mod cursor;
mod definitional;
mod karnaugh;
mod laws;
mod minimal;
mod negation;
mod normal_form;
mod rewriter;
mod simplify;
mod two_level;

pub use clause_count::clause_counts;
pub use clausify::{Clausified, Method, clausify};
pub use cursor::{Cursor, Excerpt, Visit};
pub use definitional::{Definition, definitional_cnf};
pub use karnaugh::{Axis, KarnaughMap, Loop};
pub use laws::{Application, Law, Phase};
pub use minimal::minimize;
pub use negation::{Biconditionals, basic_laws, nnf};
pub use normal_form::parts_of;
pub use rewriter::{Detail, Rewrite, Rewriter};
pub use simplify::{associativity, simplify};
pub use two_level::two_level;
