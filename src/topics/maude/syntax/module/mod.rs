//! A functional module once it has been read: its order-sorted signature, the terms over that, and its
//! equations.

mod operator;
mod print;
mod signature;
mod sorts;
mod term;

pub use operator::{Builtin, Mark, Op, Operator, Rank};
pub use print::Printer;
pub use signature::{Naturals, Signature};
pub use sorts::{Sort, Sorts};
pub use term::{Label, Shape, Substitution, Term};

use crate::text::Span;

/// An equation, which rewrites from left to right.
#[derive(Clone)]
pub struct Equation {
    pub left: Term,
    pub right: Term,
    /// Empty for an equation of the prelude.
    pub span: Span,
}

impl Equation {
    pub fn is_built_in(&self) -> bool {
        self.span == Span::default()
    }
}

pub struct Module {
    pub signature: Signature,
    /// In the order in which they are tried.
    pub equations: Vec<Equation>,
}

/// One use of an equation.
#[derive(Clone)]
pub struct Instance {
    pub equation: usize,
    pub bindings: Substitution,
    /// The other operands of an associative operator, before and after the ones that the equation matched.
    pub around: [Option<Term>; 2],
}

/// What the variables of a term stand for while it is reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variables {
    /// Each is equal only to itself, as in Maude's `reduce`. So `X == Y` is false, and an `if` whose
    /// condition is no truth value has both its branches reduced.
    Constants,
    /// They are yet to get values, so `X == Y` and the branches of such an `if` wait.
    Unknowns,
}
