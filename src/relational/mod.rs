//! Alloy: finding an instance of a relational model within a scope, after Kodkod.
//!
//! `syntax` reads the text, and `resolve` gives each name its meaning by `types`. For one command,
//! `scope` says how many atoms each signature may have and `bounds` which. Then `translate` makes
//! each expression a `matrix` of gates in one `circuit`, `symmetry` adds a constraint that spares
//! the solver renamed copies of an instance, and `cnf` writes the clauses, each with its source.

mod bounds;
mod circuit;
mod cnf;
mod integers;
mod matrix;
mod model;
mod problem;
mod resolve;
mod scope;
mod symmetry;
mod syntax;
mod translate;
mod types;

pub use bounds::Bounds;
pub use circuit::{Bit, Circuit, Gate};
pub use matrix::Matrix;
pub use model::{Command, Model, Role};
pub use problem::{Problem, Step};
pub use resolve::Resolver;
pub use scope::Scope;
pub use syntax::{parse, parse_expression};
pub use translate::{Fault, PartId};
