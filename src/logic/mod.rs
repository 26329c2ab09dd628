//! The language of logic: terms, formulas and clauses, and how they are read and written.

mod binding;
mod clause;
mod document;
mod fate;
mod formula;
mod linear;
mod notation;
pub mod parse;
mod print;
mod structure;
mod subsumption;
mod term;
#[cfg(test)]
pub mod tests;

pub use binding::Names;
pub use clause::{
    Atoms, Clauses, Literal, Variable, has_complementary_pair, remove_duplicates, resolve, sorted,
};
pub use document::{BooleanFunction, Document, Line};
pub use fate::Fate;
pub use formula::{Connective, Formula, Junction, Quantifier, Shape};
pub use linear::{Certificate, Deduction, Inequality, Linear, Numbers, numeral};
pub use notation::{Defined, Notation, SPELLINGS, Symbol};
pub use print::{Path, Piece, Printer};
pub use structure::{Element, Sign, Signature, Structure, next_tuple, tuple_count, tuple_index, tuples};
pub use subsumption::{is_subset, subsumers};
pub use term::{Atom, Name, Operator, Relation, Term};
