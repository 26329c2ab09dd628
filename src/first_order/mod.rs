//! First-order logic with equality: truth in a structure, unification, and the search for a proof or
//! a model. No search here is sure to end, since validity is undecidable.

pub mod evaluation;
pub mod herbrand;
mod inference;
mod model_finder;
pub mod prover;
pub mod tableau;
mod terms;
pub mod unification;

pub use inference::{Inference, Rule};
pub use model_finder::find_model;
