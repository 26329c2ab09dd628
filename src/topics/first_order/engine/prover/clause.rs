//! The prover's clauses, each with how it was derived.

use super::Prover;
use crate::text::MAX_NESTING;
use crate::topics::first_order::engine::Rule;
use crate::topics::first_order::engine::terms::{EQUALS, Head, Id, Literal, Terms};

/// A derived clause with more symbols than this is thrown away.
const MAX_SIZE: u32 = 20_000;

/// An instance of an earlier clause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Premise {
    pub clause: usize,
    /// What is put for the clause's variables, by their numbers. If there are no values, they stay.
    pub values: Box<[Id]>,
}

impl Premise {
    pub fn unchanged(clause: usize) -> Premise {
        Premise { clause, values: Box::default() }
    }
}

pub struct Clause {
    pub literals: Box<[Literal]>,
    /// Every variable in it, and in the values of its premises, has a number below this.
    pub variables: usize,
    pub rule: Rule,
    pub premises: Box<[Premise]>,
    pub is_goal: bool,
}

/// A clause that has been given, with what is worked out for it just once.
#[derive(Clone)]
pub struct Active {
    pub id: usize,
    pub features: Features,
    /// The indices of the literals that inferences may use.
    pub eligible: Vec<usize>,
    /// For each eligible equation: the index, a side that may be replaced, and the other side.
    pub equations: Vec<(usize, Id, Id)>,
    /// The subterms of those literals that may be replaced.
    pub targets: Vec<Id>,
}

/// A bit for each symbol, by the sign and predicate of its literal. An instance has all the bits of its
/// pattern, so most clauses need no closer look.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub signed: u64,
    pub unsigned: u64,
}

impl Clause {
    pub fn given(index: usize, literals: Vec<Literal>, variables: usize, is_goal: bool) -> Clause {
        Clause {
            literals: literals.into(),
            variables,
            rule: Rule::Given(index),
            premises: Box::default(),
            is_goal,
        }
    }

    pub fn size(&self, terms: &Terms) -> u32 {
        self.literals.iter().fold(0, |sum, literal| sum.saturating_add(terms.measure(literal.atom).size))
    }

    /// One more than the greatest number of a variable in its literals.
    pub fn used_variables(&self, terms: &Terms) -> usize {
        let bits = self.literals.iter().fold(0, |bits, literal| bits | terms.measure(literal.atom).variables);
        if self.variables <= 32 { 32 - bits.leading_zeros() as usize } else { self.variables }
    }

    pub fn features(&self, terms: &Terms) -> Features {
        let mut features = Features::default();
        for literal in &self.literals {
            let Head::Symbol(predicate) = terms.head(literal.atom) else { continue };
            for part in terms.subterms(literal.atom) {
                if let Head::Symbol(symbol) = terms.head(part) {
                    let code = predicate.wrapping_mul(11).wrapping_add(symbol);
                    features.unsigned |= 1 << (code % 64);
                    features.signed |= 1 << ((code % 32) * 2 + u32::from(literal.positive));
                }
            }
        }
        features
    }
}

impl Prover {
    /// The same equation the other way round.
    pub(super) fn flipped(&mut self, literal: Literal) -> Option<Literal> {
        let [left, right] = self.terms.sides(literal.atom)?;
        Some(Literal { atom: self.terms.make(EQUALS, &[right, left]), ..literal })
    }

    /// Stores a new clause, without repeated literals or `t ≠ t`. A tautology is not kept.
    pub(super) fn conclude(
        &mut self,
        literals: &[Literal],
        variables: usize,
        rule: Rule,
        premises: Vec<Premise>,
    ) -> Option<usize> {
        let mut kept: Vec<Literal> = Vec::with_capacity(literals.len());
        for &literal in literals {
            let sides = self.terms.sides(literal.atom);
            let is_same = |other: &&Literal| {
                other.atom == literal.atom
                    || sides.is_some_and(|[a, b]| self.terms.sides(other.atom) == Some([b, a]))
            };
            if sides.is_some_and(|[a, b]| a == b) {
                if literal.positive {
                    return None;
                }
                continue;
            }
            match kept.iter().find(is_same) {
                Some(other) if other.positive != literal.positive => return None,
                Some(_) => {}
                None => kept.push(literal),
            }
        }
        self.terms.work += 8 + kept.len() * kept.len() / 8;
        let is_goal = premises.iter().any(|premise| self.clauses[premise.clause].is_goal);
        let clause = Clause { literals: kept.into(), variables, rule, premises: premises.into(), is_goal };
        let mut terms = clause
            .literals
            .iter()
            .map(|literal| literal.atom)
            .chain(clause.premises.iter().flat_map(|premise| premise.values.iter().copied()));
        if terms.any(|term| {
            self.terms.measure(term).depth as usize > MAX_NESTING + 1
                || self.terms.measure(term).size > MAX_SIZE
        }) {
            self.has_dropped = true;
            return None;
        }
        Some(self.store(clause))
    }
}
