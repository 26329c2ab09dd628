//! Ordered resolution with equality, which is known as superposition.
//!
//! This file is the *given clause* loop. Take the most promising waiting clause and simplify it with
//! the active ones. If it says anything new, let it simplify those in turn, and then draw every
//! inference between it and them. `ordering` says which literals and terms inferences may use,
//! `generate` has the rules that add clauses, and `simplify` those that remove or shorten them.

mod clause;
mod generate;
mod ordering;
mod simplify;
mod substitution;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use clause::{Active, Clause, Premise};
use ordering::Ordering;
pub use ordering::Selection;
use rustc_hash::FxHashMap;
use substitution::{Matcher, Unifier};

use super::terms::{Terms, Variables};
use super::{Inference, Rule};
use crate::logic::{Formula, Name, Names};
use crate::run::Meter;

/// Together, these keep a search under about 200 MB.
const MAX_CLAUSES: usize = 400_000;
const MAX_TERMS: usize = 1_200_000;

/// No way of searching is best for all problems, so several take turns.
#[derive(Clone, Copy)]
pub struct Strategy {
    pub selection: Selection,
    /// One given clause in this many is the oldest that waits, not the lightest, so none waits for ever.
    pub oldest_every: usize,
    /// How many times lighter a clause counts if it descends from the goal.
    pub goal_bias: u32,
}

pub enum Outcome {
    Refuted(Vec<Inference>),
    /// Nothing new follows, so there is a model, though perhaps no finite one.
    Saturated,
    TooLarge,
}

struct Prover {
    terms: Terms,
    ordering: Ordering,
    strategy: Strategy,
    /// Every clause so far. The input comes first.
    clauses: Vec<Clause>,
    active: Vec<Active>,
    /// The clauses that wait, lightest first. `is_waiting` tells which of them still do.
    waiting: BinaryHeap<Reverse<(u32, usize)>>,
    is_waiting: Vec<bool>,
    /// The active unit equations, by the symbol of a side that can be rewritten.
    rewrites: simplify::Rewrites,
    unifier: Unifier,
    matcher: Matcher,
    /// Whether a clause was thrown away for its size.
    has_dropped: bool,
}

/// The clauses from the index `goal` on come from the denied conclusion.
pub async fn prove(input: &[Vec<Formula>], goal: usize, strategy: Strategy, meter: &Meter) -> Outcome {
    let mut terms = Terms::new();
    let (given, variables): (Vec<_>, Vec<Variables>) =
        input.iter().map(|clause| terms.add_clause(clause)).unzip();
    let ordering = Ordering::new(&mut terms, &given);
    let mut prover = Prover {
        terms,
        ordering,
        strategy,
        clauses: Vec::new(),
        active: Vec::new(),
        waiting: BinaryHeap::new(),
        is_waiting: Vec::new(),
        rewrites: FxHashMap::default(),
        unifier: Unifier::default(),
        matcher: Matcher::default(),
        has_dropped: false,
    };
    for (index, literals) in given.into_iter().enumerate() {
        let clause = Clause::given(index, literals, variables[index].len(), index >= goal);
        let id = prover.store(clause);
        prover.enqueue(id);
        meter.spend(20).await;
    }
    let mut oldest = 0;
    for turn in 1.. {
        let next = if turn % strategy.oldest_every == 0 {
            prover.oldest_waiting(&mut oldest)
        } else {
            prover.lightest_waiting()
        };
        let Some(id) = next else { break };
        prover.is_waiting[id] = false;
        let Some(id) = prover.simplify(id, meter).await else { continue };
        if prover.clauses[id].literals.is_empty() {
            return Outcome::Refuted(prover.refutation(id, input, &variables));
        }
        prover.activate(id, meter).await;
        prover.generate(meter).await;
        if prover.is_full() {
            return Outcome::TooLarge;
        }
    }
    if prover.has_dropped { Outcome::TooLarge } else { Outcome::Saturated }
}

impl Prover {
    fn is_full(&self) -> bool {
        self.clauses.len() > MAX_CLAUSES || self.terms.len() > MAX_TERMS
    }

    /// No clause before `oldest` is looked at, and it is moved up to the answer.
    fn oldest_waiting(&self, oldest: &mut usize) -> Option<usize> {
        *oldest += self.is_waiting[*oldest..].iter().take_while(|&&waits| !waits).count();
        (*oldest < self.clauses.len()).then_some(*oldest)
    }

    fn lightest_waiting(&mut self) -> Option<usize> {
        while let Some(Reverse((_, id))) = self.waiting.pop() {
            if self.is_waiting[id] {
                return Some(id);
            }
        }
        None
    }

    fn store(&mut self, clause: Clause) -> usize {
        self.clauses.push(clause);
        self.is_waiting.push(false);
        self.clauses.len() - 1
    }

    fn enqueue(&mut self, id: usize) {
        let clause = &self.clauses[id];
        let factor = if clause.is_goal { 2 } else { 2 * self.strategy.goal_bias };
        let weight = clause.size(&self.terms).saturating_mul(factor);
        self.waiting.push(Reverse((weight, id)));
        self.is_waiting[id] = true;
    }

    /// The work since the last call, for the meter.
    fn take_work(&mut self) -> usize {
        1 + std::mem::take(&mut self.terms.work)
            + (std::mem::take(&mut self.matcher.work) + std::mem::take(&mut self.unifier.work)) / 4
    }

    /// The ancestors of the empty clause, in the order in which they were made.
    fn refutation(&self, empty: usize, input: &[Vec<Formula>], variables: &[Variables]) -> Vec<Inference> {
        let mut used = std::collections::BTreeSet::new();
        let mut pending = vec![empty];
        while let Some(id) = pending.pop() {
            if used.insert(id) {
                pending.extend(self.clauses[id].premises.iter().map(|premise| premise.clause));
            }
        }
        // Variables must not look like the problem's symbols, but may look like each other's.
        let mut names = Names::default();
        for sign in &self.terms.signature {
            names.take(&sign.name);
        }
        let most = used.iter().map(|&id| self.clauses[id].variables).max().unwrap_or(0);
        let standard: Vec<Name> = (0..most).map(|_| names.variable()).collect();
        // A clause that is only simplified keeps its variables, and so their names.
        let is_kept = |premise: &&Premise| {
            premise.values.is_empty() && self.clauses[premise.clause].used_variables(&self.terms) > 0
        };
        let earlier =
            |&id: &usize| self.clauses[id].premises.iter().find(is_kept).map(|premise| premise.clause);
        let name = |id: usize, number: usize| {
            let first = std::iter::successors(Some(id), earlier).last().unwrap_or(id);
            variables.get(first).map_or_else(|| &standard[number], |written| &written[number]).clone()
        };

        let lines: FxHashMap<usize, usize> = used.iter().copied().zip(0..).collect();
        let line = |&id: &usize| {
            let Clause { literals, rule, premises, .. } = &self.clauses[id];
            let name_here = |number| name(id, number);
            let premises = premises.iter().map(|Premise { clause: premise, values }| {
                let values = values
                    .iter()
                    .enumerate()
                    .map(|(at, &value)| (name(*premise, at), self.terms.term(value, &name_here)));
                (lines[premise], values.collect())
            });
            let literals = match rule {
                Rule::Given(index) => input[*index].clone(),
                _ => literals.iter().map(|&literal| self.terms.formula(literal, &name_here)).collect(),
            };
            Inference { literals, rule: *rule, premises: premises.collect() }
        };
        used.iter().map(line).collect()
    }
}
