//! Proofs as a token game on a Petri net.
//!
//! The tokens of one colour stand for a positive clause, and firing a transition is a step of
//! hyper-resolution: `marking` has the rules. `derivation` searches for a way to the empty clause, and
//! `vector_tree` reads a T-invariant off it. `invariants` lists the minimal ones, and `validity` asks
//! whether one can be played. A satisfiable set has an open `path` through the incidence matrix instead.

mod derivation;
mod invariants;
mod marking;
mod path;
mod validity;
mod vector;
mod vector_tree;

pub use derivation::{Derivation, derive};
pub use invariants::{Row, Step as Elimination, minimal_invariants};
pub use marking::{Illegal, Marking};
pub use path::{Crossing, open_path};
pub use validity::realisation;
pub use vector::Vector;
pub use vector_tree::vector_tree;
