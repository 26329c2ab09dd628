//! Sorts, ordered by inclusion, and operators.
//!
//! Sorts that inclusions connect form a kind, which is kept as one more sort above them. A term whose
//! arguments are of the right kinds but not of the right sorts has only its kind.

use std::cell::{Cell, OnceCell};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::Term;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sort(pub usize);

pub struct Sorts {
    names: Vec<String>,
    /// As they were declared, with the smaller sort first.
    pub inclusions: Vec<[Sort; 2]>,
    below: Vec<FixedBitSet>,
    kinds: Vec<Sort>,
}

impl Sorts {
    /// Each inclusion has the smaller sort first. The error is the index of one that closes a cycle.
    pub fn new(mut names: Vec<String>, inclusions: &[[Sort; 2]]) -> Result<Sorts, usize> {
        let count = names.len();
        let mut below = Vec::from_iter((0..count).map(|sort| FixedBitSet::from_iter([sort])));
        let mut classes = Vec::from_iter(0..count);
        for (index, &[Sort(small), Sort(large)]) in inclusions.iter().enumerate() {
            let gained = below[small].clone();
            if gained.contains(large) {
                return Err(index);
            }
            below.iter_mut().filter(|set| set.contains(large)).for_each(|set| set.union_with(&gained));
            let (old, new) = (classes[small], classes[large]);
            classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
        }
        let mut kinds = vec![Sort(0); count];
        for class in (0..count).filter(|&sort| classes[sort] == sort) {
            let (kind, members) =
                (names.len(), Vec::from_iter((0..count).filter(|&it| classes[it] == class)));
            let greatest = members.iter().max_by_key(|&&sort| below[sort].count_ones(..)).unwrap_or(&class);
            names.push(format!("[{}]", names[*greatest]));
            members.iter().for_each(|&sort| kinds[sort] = Sort(kind));
            kinds.push(Sort(kind));
            below.push(members.into_iter().chain([kind]).collect());
        }
        Ok(Sorts { names, inclusions: inclusions.to_vec(), below, kinds })
    }

    pub fn named(&self, name: &str) -> Option<Sort> {
        self.all().find(|&sort| self.name(sort) == name)
    }

    pub fn name(&self, sort: Sort) -> &str {
        &self.names[sort.0]
    }

    /// Without the kinds.
    pub fn all(&self) -> impl Iterator<Item = Sort> {
        (0..self.names.len()).map(Sort).filter(|&sort| !self.is_kind(sort))
    }

    pub fn kinds(&self) -> impl Iterator<Item = Sort> {
        (0..self.names.len()).map(Sort).filter(|&sort| self.is_kind(sort))
    }

    pub fn kind(&self, sort: Sort) -> Sort {
        self.kinds[sort.0]
    }

    pub fn is_kind(&self, sort: Sort) -> bool {
        self.kind(sort) == sort
    }

    pub fn fits(&self, sort: Sort, within: Sort) -> bool {
        self.below[within.0].contains(sort.0)
    }

    /// The greatest sorts that are within both.
    pub fn meets(&self, a: Sort, b: Sort) -> Vec<Sort> {
        let common = Vec::from_iter(self.below[a.0].intersection(&self.below[b.0]).map(Sort));
        let is_greatest = |&sort: &Sort| common.iter().all(|&other| other == sort || !self.fits(sort, other));
        common.iter().copied().filter(is_greatest).collect()
    }

    /// The one of these that holds all the others.
    pub fn greatest(&self, sorts: &[Sort]) -> Option<Sort> {
        sorts.iter().copied().find(|&top| sorts.iter().all(|&sort| self.fits(sort, top)))
    }
}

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
    /// It has at least one. Those of a commutative operator come in both orders.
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
