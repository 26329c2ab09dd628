//! First-order logic with equality: truth in a structure, the way to clauses, unification, and the search for a proof or
//! a model. No search here is sure to end, since validity is undecidable.

mod clause_form;
pub mod evaluation;
pub mod herbrand;
mod inference;
mod model_finder;
mod naming;
mod prenex;
pub mod prover;
mod skolem;
pub mod tableau;
mod terms;
pub mod unification;

pub use clause_form::{Link, Stages, clauses_of};
pub use inference::{Inference, Rule};
pub use model_finder::find_model;
pub use naming::{Naming, name_parts};
pub use skolem::SkolemSymbol;
