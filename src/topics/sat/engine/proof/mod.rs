//! The trace of a refutation: each derived clause, with the clauses that it follows from.
//!
//! A lemma follows by reverse unit propagation (RUP): assume that it is false, and its antecedents, in
//! order, each force a literal until one is contradicted. That is all a checker needs to know.

mod ancestry;

use crate::logic::{Clauses, Literal, Variable, resolve};
use crate::run::{Limit, limit};

/// The most literals and antecedents that [`Proof::derive`] lets a proof hold.
const CAPACITY: usize = 30_000_000;
const MAX_RESOLVENTS: usize = 1_000_000;

/// Input clauses are numbered from 0 in their order, and lemmas after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClauseId(u32);

impl ClauseId {
    pub fn new(index: usize) -> ClauseId {
        ClauseId(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Proof {
    inputs: usize,
    /// The number of lemmas at the start that were carried over when the proof was last folded.
    carried: usize,
    lemmas: Clauses,
    antecedents: Vec<ClauseId>,
    /// Where each lemma's antecedents start, and last where they all end.
    starts: Vec<u32>,
}

pub struct Lemma<'a> {
    pub id: ClauseId,
    pub literals: &'a [Literal],
    pub antecedents: &'a [ClauseId],
}

impl Proof {
    pub fn new(inputs: usize) -> Proof {
        Proof { inputs, carried: 0, lemmas: Clauses::default(), antecedents: Vec::new(), starts: vec![0] }
    }

    /// The number of literals and antecedents held.
    pub fn size(&self) -> usize {
        self.lemmas.size() + self.antecedents.len()
    }

    /// The number of clauses, input and derived.
    pub fn len(&self) -> usize {
        self.inputs + self.starts.len() - 1
    }

    pub fn push(&mut self, lemma: &[Literal], antecedents: &[ClauseId]) -> ClauseId {
        self.lemmas.push(lemma);
        self.antecedents.extend_from_slice(antecedents);
        self.starts.push(self.antecedents.len() as u32);
        self.last()
    }

    /// Adds a lemma, unless the proof is full.
    pub fn derive(&mut self, lemma: &[Literal], antecedents: &[ClauseId]) -> Option<ClauseId> {
        if self.is_full() { None } else { Some(self.push(lemma, antecedents)) }
    }

    /// For DP and resolution, which cannot go on once the proof is full.
    pub fn derive_resolvent(&mut self, resolvent: &[Literal], premises: &[ClauseId]) -> Result<(), Limit> {
        if self.lemmas().len() >= MAX_RESOLVENTS || self.is_full() {
            return Err(limit!("limit.resolvents", most = MAX_RESOLVENTS; try "dpll", "cdcl"));
        }
        self.push(resolvent, premises);
        Ok(())
    }

    fn is_full(&self) -> bool {
        self.size() > CAPACITY
    }

    /// From two lemmas, one that does not mention `pivot`: one of the two, or their resolvent.
    pub fn eliminate(&mut self, pivot: Variable, pair: [ClauseId; 2]) -> Option<ClauseId> {
        let [a, b] = pair.map(|lemma| self.lemma(lemma).literals);
        match [a, b].iter().position(|lemma| lemma.iter().all(|literal| literal.variable() != pivot)) {
            Some(side) => Some(pair[side]),
            None => self.derive(&resolve(a, b, pivot)?, &pair),
        }
    }

    /// Ends the proof with a lemma that is the empty clause, dropping whatever came after it.
    pub fn ending_with(mut self, empty: ClauseId) -> Proof {
        self.starts.truncate(empty.index() - self.inputs + 2);
        self
    }

    pub fn last(&self) -> ClauseId {
        ClauseId::new(self.len() - 1)
    }

    pub fn is_input(&self, id: ClauseId) -> bool {
        id.index() < self.inputs
    }

    /// Whether every lemma is still there with its own antecedents.
    pub fn is_whole(&self) -> bool {
        self.carried == 0
    }

    pub fn lemma(&self, id: ClauseId) -> Lemma<'_> {
        let index = id.index() - self.inputs;
        let antecedents = &self.antecedents[self.starts[index] as usize..self.starts[index + 1] as usize];
        Lemma { id, literals: &self.lemmas[index], antecedents }
    }

    /// The lemmas since the proof was last folded, in order.
    pub fn lemmas(&self) -> impl DoubleEndedIterator<Item = Lemma<'_>> + ExactSizeIterator {
        (self.inputs + self.carried..self.len()).map(|index| self.lemma(ClauseId::new(index)))
    }
}
