//! Operators, with their ranks, their axioms and the way they are written.

use std::cell::{Cell, OnceCell};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::{Sort, Sorts, Term};

/// The sorts of one declaration of an operator.
#[derive(Clone, PartialEq)]
pub struct Rank {
    pub arguments: Vec<Sort>,
    pub result: Sort,
}

/// A part of the way in which an operator is written.
#[derive(Clone, PartialEq)]
pub enum Mark {
    Token(String),
    /// An argument, which needs brackets unless its precedence is below this.
    Hole(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
#[rustfmt::skip]
pub enum Builtin {
    True, False, Not, And, Or, Xor, Implies, AndThen, OrElse, Equal, Unequal, If,
    Successor, Plus, Times, Distance, Quotient, Remainder, Power, ModularPower, Gcd, Lcm, Least, Greatest,
    BitAnd, BitOr, BitXor, ShiftLeft, ShiftRight,
    Less, AtMost, Greater, AtLeast, Divides,
}

pub type Op = Rc<Operator>;

/// All the declarations of one name whose sorts are of the same kinds.
pub struct Operator {
    pub index: usize,
    pub name: String,
    /// Never empty. The ranks of a commutative operator come in both orders.
    pub ranks: Vec<Rank>,
    pub is_associative: bool,
    pub is_commutative: bool,
    /// Always a constant.
    pub identity: OnceCell<Term>,
    /// Empty if the arguments follow the name, in brackets.
    pub syntax: Vec<Mark>,
    pub precedence: u32,
    pub builtin: Option<Builtin>,
    /// Whether it heads an equation. If not, and unless it is built in, it is a constructor.
    pub is_defined: Cell<bool>,
}

impl Operator {
    pub fn arity(&self) -> usize {
        self.ranks[0].arguments.len()
    }

    pub fn is_constructor(&self) -> bool {
        !self.is_defined.get()
            && matches!(self.builtin, None | Some(Builtin::True | Builtin::False | Builtin::Successor))
    }

    /// The least sort that it gives to arguments of these sorts.
    pub fn result(&self, arguments: &[Sort], sorts: &Sorts) -> Sort {
        let applies = |rank: &&Rank| arguments.iter().zip(&rank.arguments).all(|(&a, &b)| sorts.fits(a, b));
        let lesser = |least, rank: &Rank| if sorts.fits(rank.result, least) { rank.result } else { least };
        self.ranks.iter().filter(applies).fold(sorts.kind(self.ranks[0].result), lesser)
    }

    /// A sort that holds all its results.
    pub fn range(&self, sorts: &Sorts) -> Sort {
        let results = Vec::from_iter(self.ranks.iter().map(|rank| rank.result));
        sorts.greatest(&results).unwrap_or(sorts.kind(results[0]))
    }

    /// The ranks whose result fits, without those that ask more of the arguments than another does.
    pub fn ranks_within(&self, sort: Sort, sorts: &Sorts) -> Vec<&Rank> {
        let asks_more =
            |a: &Rank, b: &Rank| a.arguments.iter().zip(&b.arguments).all(|(&a, &b)| sorts.fits(a, b));
        let mut kept: Vec<&Rank> = Vec::new();
        for rank in self.ranks.iter().filter(|rank| sorts.fits(rank.result, sort)) {
            if !kept.iter().any(|other| asks_more(rank, other)) {
                kept.retain(|other| !asks_more(other, rank));
                kept.push(rank);
            }
        }
        kept
    }

    /// Whether a term of this sort can have it on top.
    pub fn can_head(&self, sort: Sort, sorts: &Sorts) -> bool {
        sorts.is_kind(sort) || self.ranks.iter().any(|rank| sorts.fits(rank.result, sort))
    }
}

impl PartialEq for Operator {
    fn eq(&self, other: &Operator) -> bool {
        self.index == other.index
    }
}

impl Eq for Operator {}

impl Hash for Operator {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
