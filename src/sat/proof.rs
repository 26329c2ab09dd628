//! The trace of a refutation: each derived clause, with the clauses that it follows from.
//!
//! A lemma follows by unit propagation: assume that it is false, and its antecedents, in order,
//! each force a literal until one is contradicted. That is all a checker needs to know.

use crate::logic::{Clauses, Literal, Variable, resolve};

/// The most literals and antecedents that a proof may hold.
const CAPACITY: usize = 30_000_000;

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
    lemmas: Clauses,
    antecedents: Vec<ClauseId>,
    /// Where each lemma's antecedents start, and last where they all end.
    starts: Vec<u32>,
}

impl Proof {
    pub fn new(inputs: usize) -> Proof {
        Proof { inputs, lemmas: Clauses::default(), antecedents: Vec::new(), starts: vec![0] }
    }

    /// Adds a lemma, unless the proof is full.
    pub fn derive(&mut self, lemma: &[Literal], antecedents: &[ClauseId]) -> Option<ClauseId> {
        if self.lemmas.size() + self.antecedents.len() > CAPACITY {
            return None;
        }
        self.lemmas.push(lemma);
        self.antecedents.extend(antecedents);
        self.starts.push(self.antecedents.len() as u32);
        Some(ClauseId::new(self.inputs + self.lemmas.len() - 1))
    }

    /// From two lemmas, one that does not mention `pivot`: one of the two, or their resolvent.
    pub fn eliminate(&mut self, pivot: Variable, pair: [ClauseId; 2]) -> Option<ClauseId> {
        let [a, b] = pair.map(|lemma| &self.lemmas[lemma.index() - self.inputs]);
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

    /// Each lemma with its antecedents, in order.
    pub fn lemmas(&self) -> impl DoubleEndedIterator<Item = (&[Literal], &[ClauseId])> + ExactSizeIterator {
        let antecedents =
            self.starts.windows(2).map(|range| &self.antecedents[range[0] as usize..range[1] as usize]);
        antecedents.enumerate().map(|(index, antecedents)| (&self.lemmas[index], antecedents))
    }

    /// The input clauses that the last lemma depends on.
    pub fn core(&self) -> Vec<ClauseId> {
        let mut needed = vec![false; self.inputs + self.lemmas().len() - 1];
        needed.push(true);
        for (index, (_, antecedents)) in self.lemmas().enumerate().rev() {
            if needed[self.inputs + index] {
                antecedents.iter().for_each(|antecedent| needed[antecedent.index()] = true);
            }
        }
        (0..self.inputs).filter(|&index| needed[index]).map(ClauseId::new).collect()
    }
}
