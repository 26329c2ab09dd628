//! Finding an instance of a relational model within a scope, after Kodkod.
//!
//! For one command, `bounds` says which atoms each signature may have within its scope. Then `translate` makes
//! each expression a `matrix` of gates in one `circuit`, `symmetry` adds a constraint that spares
//! the solver renamed copies of an instance, and `cnf` writes the clauses, each with its source.

mod bounds;
mod circuit;
mod cnf;
mod integers;
mod matrix;
mod problem;
mod symmetry;
mod translate;

pub use bounds::Bounds;
pub use circuit::{Bit, Circuit, Gate};
pub use matrix::BooleanMatrix;
pub use problem::{Problem, Step};
pub use translate::{PartId, TranslationError};
