//! Knuth and Bendix's ordering of terms (KBO), and which literals it lets inferences use.
//!
//! A term is greater than another if it has each variable at least as often, and is longer or, at the
//! same length, has a rarer symbol at the first difference. That holds for every instance too. It is
//! enough to work on a clause's greatest literals, and to replace greater terms by smaller ones.

use std::cmp::Ordering::{self as Order, Equal, Greater, Less};

use super::Prover;
use super::clause::Active;
use crate::logic::Sign;
use crate::topics::first_order::engine::terms::{Head, Id, Literal, Terms};

/// Instead of its greatest literals, a clause may use any one negative literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selection {
    /// Whenever it has one.
    Always,
    /// Unless it has just one greatest literal.
    WhenUnclear,
    Never,
}

pub struct Ordering {
    /// A rank for each symbol. The rarer a symbol, the greater it is.
    precedence: Vec<usize>,
    /// The least term. An atom `P(a)` is compared as the equation `P(a) = truth`.
    truth: Id,
}

impl Ordering {
    pub fn new(terms: &mut Terms, clauses: &[Vec<Literal>]) -> Ordering {
        let head = terms.symbol(Sign { name: "⊤".into(), arity: 0, is_predicate: true });
        let mut counts = vec![0usize; terms.signature.len()];
        for part in clauses.iter().flatten().flat_map(|literal| terms.subterms(literal.atom)) {
            if let Head::Symbol(symbol) = terms.head(part) {
                counts[symbol as usize] += 1;
            }
        }
        Ordering {
            precedence: counts.iter().map(|count| usize::MAX - count).collect(),
            truth: terms.make(head, &[]),
        }
    }

    /// `None` if it depends on what the variables stand for.
    pub fn compare(&self, terms: &Terms, s: Id, t: Id) -> Option<Order> {
        if s == t {
            Some(Equal)
        } else if t == self.truth || self.is_greater(terms, s, t) {
            Some(Greater)
        } else if s == self.truth || self.is_greater(terms, t, s) {
            Some(Less)
        } else {
            None
        }
    }

    pub fn is_greater(&self, terms: &Terms, mut s: Id, mut t: Id) -> bool {
        while s != t && s != self.truth {
            let (left, right) = (terms.measure(s), terms.measure(t));
            if left.size < right.size
                || right.variables & !left.variables != 0
                || !has_variables_of(terms, s, t)
            {
                return false;
            } else if left.size > right.size {
                return true;
            }
            let (Head::Symbol(f), Head::Symbol(g)) = (terms.head(s), terms.head(t)) else { return false };
            if f != g {
                return (self.precedence[f as usize], f) > (self.precedence[g as usize], g);
            }
            let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
            (s, t) = pairs.find(|(a, b)| a != b).map(|(&a, &b)| (a, b)).expect("they differ");
        }
        false
    }

    /// Literals are compared as the multisets of their sides, each twice if the literal is negative.
    fn is_greater_literal(&self, terms: &Terms, a: Literal, b: Literal) -> bool {
        let sides = |literal: Literal| {
            terms.sides(literal.atom).unwrap_or([literal.atom, self.truth]).repeat(if literal.positive {
                1
            } else {
                2
            })
        };
        let (mut left, mut right) = (sides(a), sides(b));
        // What the two have in common cancels out.
        right.retain(|&t| {
            let Some(index) = left.iter().position(|&s| s == t) else { return true };
            left.swap_remove(index);
            false
        });
        !left.is_empty()
            && right.iter().all(|&t| left.iter().any(|&s| self.compare(terms, s, t) == Some(Greater)))
    }
}

/// Whether `s` has each variable at least as often as `t` has.
fn has_variables_of(terms: &Terms, s: Id, t: Id) -> bool {
    if terms.is_ground(t) {
        return true;
    }
    let mut balance = Vec::new();
    for (term, change) in [(s, 1), (t, -1)] {
        for part in terms.subterms(term) {
            if let Head::Variable(number) = terms.head(part) {
                balance.resize(balance.len().max(number as usize + 1), 0);
                balance[number as usize] += change;
            }
        }
    }
    balance.iter().all(|&surplus| surplus >= 0)
}

impl Prover {
    fn eligible(&mut self, id: usize) -> Vec<usize> {
        let literals = &self.clauses[id].literals;
        let terms = &self.terms;
        let is_maximal = |&index: &usize| {
            !literals.iter().any(|&other| self.ordering.is_greater_literal(terms, other, literals[index]))
        };
        let maximal: Vec<usize> = (0..literals.len()).filter(is_maximal).collect();
        // A ground literal has few partners, and so has a long one.
        let negative =
            (0..literals.len()).rev().filter(|&index| !literals[index].positive).max_by_key(|&index| {
                let atom = literals[index].atom;
                (terms.is_ground(atom), terms.subterms(atom).filter(|&part| !terms.is_variable(part)).count())
            });
        self.terms.work += 4 * literals.len() * literals.len();
        match (self.strategy.selection, negative) {
            (Selection::Always, Some(selected)) => vec![selected],
            (Selection::WhenUnclear, Some(selected)) if maximal.len() > 1 => vec![selected],
            _ => maximal,
        }
    }

    pub(super) fn prepare(&mut self, id: usize) -> Active {
        let eligible = self.eligible(id);
        let mut equations = Vec::new();
        let mut targets = Vec::new();
        let clause = &self.clauses[id];
        let terms = &self.terms;
        for &index in &eligible {
            let Literal { atom, positive } = clause.literals[index];
            let Some([left, right]) = terms.sides(atom) else {
                targets.extend(terms.subterms(atom).skip(1));
                continue;
            };
            for (side, other) in [(left, right), (right, left)] {
                if !self.ordering.is_greater(terms, other, side) {
                    targets.extend(terms.subterms(side));
                    if positive {
                        equations.push((index, side, other));
                    }
                }
            }
        }
        targets.retain(|&target| !terms.is_variable(target));
        targets.sort_unstable();
        targets.dedup();
        Active { id, features: clause.features(terms), eligible, equations, targets }
    }
}
