//! Order-sorted algebra, as in Maude's functional modules: sorts, operators with their axioms, terms
//! and equations.

mod print;
mod signature;
mod terms;

use num_bigint::BigUint;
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

pub struct Module {
    pub algebra: Algebra,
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

pub enum Value {
    Number(BigUint),
    Truth(bool),
}

impl Builtin {
    /// What it means for two numbers. Division by 0 means nothing.
    pub fn of(self, a: &BigUint, b: &BigUint) -> Option<Value> {
        Some(match self {
            Builtin::Quotient | Builtin::Remainder if b.bits() == 0 => return None,
            Builtin::Plus => Value::Number(a + b),
            Builtin::Times => Value::Number(a * b),
            Builtin::Distance => Value::Number(a.max(b) - a.min(b)),
            Builtin::Quotient => Value::Number(a / b),
            Builtin::Remainder => Value::Number(a % b),
            Builtin::Power => Value::Number(a.pow(b.try_into().unwrap_or(u32::MAX))),
            Builtin::Least => Value::Number(a.min(b).clone()),
            Builtin::Greatest => Value::Number(a.max(b).clone()),
            Builtin::Less => Value::Truth(a < b),
            Builtin::AtMost => Value::Truth(a <= b),
            Builtin::Greater => Value::Truth(a > b),
            Builtin::AtLeast => Value::Truth(a >= b),
            _ => return None,
        })
    }
}
