//! Order-sorted algebra, as in Maude's functional modules: sorts, operators with their axioms, terms
//! and equations.

mod print;
mod signature;
mod terms;

pub use print::Printer;
pub use signature::{Builtin, Mark, Op, Operator, Rank, Sort, Sorts};
pub use terms::{Algebra, Label, Shape, Substitution, Term};

use crate::text::Span;

/// It is used from left to right.
#[derive(Clone)]
pub struct Equation {
    pub left: Term,
    pub right: Term,
    /// Nowhere, if it is built in.
    pub span: Span,
}

impl Equation {
    pub fn is_built_in(&self) -> bool {
        self.span == Span::default()
    }
}

pub struct Module {
    pub algebra: Algebra,
    /// In the order in which they are tried.
    pub equations: Vec<Equation>,
}

/// One use of an equation.
#[derive(Clone)]
pub struct Instance {
    pub equation: usize,
    pub bindings: Substitution,
    /// The other operands of an associative operator, before and after those that the equation is about.
    pub around: [Option<Term>; 2],
}

/// What the variables of a term stand for while it is reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variables {
    /// Each is equal only to itself, as in Maude's `reduce`. So `X == Y` is false, and an `if` whose condition
    /// is no truth value has both its branches reduced.
    Constants,
    /// They are yet to get values, so `X == Y` and the branches of such an `if` wait.
    Unknowns,
}
