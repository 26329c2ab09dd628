//! The checkers for arithmetic. An elimination is checked by `orders` or by `automata`, and values and certificates by
//! `numbers`.

mod automata;
mod linear;
mod numbers;
mod orders;
#[cfg(test)]
mod tests;

pub use automata::same_on_integers;
pub use numbers::{are_contradictory, is_true_of_numbers};
pub use orders::same_in_dense_orders;
