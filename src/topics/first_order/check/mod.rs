//! The checkers for structures, unifiers, the stages of a Skolem form, inferences and tableaux.

mod congruence;
mod quantifiers;
mod structure;
mod tableau;
#[cfg(test)]
mod tests;
mod unification;

pub use congruence::follows;
pub use quantifiers::{are_definitions, is_prenex_form, is_skolem_form};
pub use structure::is_true_in;
pub use tableau::{Move, is_closed_tableau};
pub use unification::is_most_general;
