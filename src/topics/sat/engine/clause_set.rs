//! The set of clauses that DP and DPLL transform.
//!
//! On paper, making a literal true deletes the clauses that have it and deletes its negation from
//! the rest. Here nothing is deleted: a clause is *live* until something retires it, and a literal
//! *remains* until it has a value. So a step costs only what it touches, and can be undone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::proof::{ClauseId, Proof};
use super::ranking::Ranking;
use super::step::Step;
use crate::logic::{Clauses, Literal, Variable, has_complementary_pair, remove_duplicates, sorted};
use crate::run::{Meter, Recorder};

#[derive(Clone, Copy)]
struct Status {
    /// The number of its literals that remain.
    length: u32,
    /// The number of reasons that it is not live: true literals, or having been removed.
    retired: u32,
}

/// A clause that has one literal left.
pub struct UnitClause {
    pub id: ClauseId,
    pub literal: Literal,
}

pub struct ClauseSet {
    clauses: Clauses,
    status: Vec<Status>,
    live: usize,
    /// For each literal: the clauses that have it, how many of those are live, and whether it is true.
    occurrences: Vec<Vec<ClauseId>>,
    counts: Vec<u32>,
    is_true: Vec<bool>,
    /// The true literals in order, each with the unit clause that forced it, if one did.
    trail: Vec<(Literal, Option<ClauseId>)>,
    /// For each variable, its position on the trail when it was last there.
    positions: Vec<u32>,
    /// Clauses that were down to one literal or none, shortest and earliest first.
    short: BinaryHeap<Reverse<(u32, ClauseId)>>,
    /// The variables, ranked for [`ClauseSet::pure_literal`] and for [`ClauseSet::best_atom`].
    pure: Ranking,
    choice: Ranking,
    work: usize,
}

impl ClauseSet {
    /// Drops the tautologies, and records what is left as the first step.
    pub async fn new(
        clauses: &Clauses,
        variables: usize,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> ClauseSet {
        let mut set = ClauseSet {
            clauses: Clauses::default(),
            status: Vec::new(),
            live: 0,
            occurrences: vec![Vec::new(); 2 * variables],
            counts: vec![0; 2 * variables],
            is_true: vec![false; 2 * variables],
            trail: Vec::new(),
            positions: vec![0; variables],
            short: BinaryHeap::new(),
            pure: Ranking::new(variables),
            choice: Ranking::new(variables),
            work: 0,
        };
        for clause in clauses.iter() {
            let mut clause = clause.to_vec();
            remove_duplicates(&mut clause);
            let id = set.add(&clause);
            if has_complementary_pair(&clause) {
                set.remove(id);
            }
            meter.spend(set.take_work()).await;
        }
        set.record_start(clauses.len(), steps);
        set
    }

    /// A proof that takes the clauses so far as its input.
    pub fn new_proof(&self) -> Proof {
        Proof::new(self.clauses.len())
    }

    pub fn variables(&self) -> usize {
        self.positions.len()
    }

    /// The clause has no true literal, and none twice.
    pub fn add(&mut self, clause: &[Literal]) -> ClauseId {
        let id = ClauseId::new(self.clauses.len());
        self.clauses.push(clause);
        self.status.push(Status { length: self.remaining(id).count() as u32, retired: 1 });
        clause.iter().for_each(|literal| self.occurrences[literal.index()].push(id));
        self.restore(id);
        self.note_if_short(id);
        id
    }

    pub fn remove(&mut self, id: ClauseId) {
        self.status[id.index()].retired += 1;
        if self.status[id.index()].retired == 1 {
            self.recount(id, -1);
        }
    }

    fn restore(&mut self, id: ClauseId) {
        self.status[id.index()].retired -= 1;
        if self.is_live(id) {
            self.recount(id, 1);
        }
    }

    fn recount(&mut self, id: ClauseId, change: i32) {
        self.live = self.live.wrapping_add_signed(change as isize);
        for literal in &self.clauses[id.index()] {
            self.counts[literal.index()] = self.counts[literal.index()].wrapping_add_signed(change);
            self.pure.rescore(literal.variable());
            self.choice.rescore(literal.variable());
        }
        self.work += 1 + self.clauses[id.index()].len();
    }

    fn note_if_short(&mut self, id: ClauseId) {
        if let Status { length: length @ ..=1, retired: 0 } = self.status[id.index()] {
            self.short.push(Reverse((length, id)));
        }
    }

    /// Makes a literal true. `reason` is the unit clause that demands it, if there is one.
    pub fn assign(&mut self, literal: Literal, reason: Option<ClauseId>) {
        self.positions[literal.variable().index()] = self.trail.len() as u32;
        self.trail.push((literal, reason));
        self.set_truth(literal, true);
        self.for_each_with(literal, Self::remove);
        self.for_each_with(!literal, |set, id| {
            set.status[id.index()].length -= 1;
            set.note_if_short(id);
        });
    }

    /// The number of literals made true, which names a moment to go back to.
    pub fn assigned(&self) -> usize {
        self.trail.len()
    }

    /// Goes back to a moment at which the set had no unit clause and no empty one.
    pub fn undo_to(&mut self, assigned: usize) {
        self.short.clear();
        for (literal, _) in self.trail.split_off(assigned) {
            self.set_truth(literal, false);
            self.for_each_with(literal, Self::restore);
            self.for_each_with(!literal, |set, id| set.status[id.index()].length += 1);
        }
    }

    fn set_truth(&mut self, literal: Literal, is_true: bool) {
        self.is_true[literal.index()] = is_true;
        self.pure.rescore(literal.variable());
        self.choice.rescore(literal.variable());
    }

    fn for_each_with(&mut self, literal: Literal, action: impl Fn(&mut Self, ClauseId)) {
        self.work += self.occurrences[literal.index()].len();
        for at in 0..self.occurrences[literal.index()].len() {
            action(self, self.occurrences[literal.index()][at]);
        }
    }

    pub fn len(&self) -> usize {
        self.live
    }

    pub fn is_empty(&self) -> bool {
        self.live == 0
    }

    fn is_live(&self, id: ClauseId) -> bool {
        self.status[id.index()].retired == 0
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        (0..self.clauses.len()).map(ClauseId::new).filter(|&id| self.is_live(id))
    }

    pub fn with(&self, literal: Literal) -> impl Iterator<Item = ClauseId> {
        self.occurrences[literal.index()].iter().copied().filter(|&id| self.is_live(id))
    }

    /// All the literals that the clause was added with.
    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        &self.clauses[id.index()]
    }

    pub fn remaining(&self, id: ClauseId) -> impl Iterator<Item = Literal> {
        self.literals(id).iter().copied().filter(|&literal| !self.is_true[(!literal).index()])
    }

    /// What remains of these literals, in a form that can be compared.
    pub fn sorted_remainder(&self, literals: &[Literal]) -> Vec<Literal> {
        let mut remainder = sorted(literals);
        remainder.retain(|&literal| !self.is_true[(!literal).index()]);
        remainder
    }

    /// The first live clause that has `length` literals left, if none has fewer.
    fn shortest(&mut self, length: u32) -> Option<ClauseId> {
        while self.short.peek().is_some_and(|&Reverse((_, id))| !self.is_live(id)) {
            self.short.pop();
        }
        let &Reverse((least, id)) = self.short.peek()?;
        (least == length).then_some(id)
    }

    pub fn empty_clause(&mut self) -> Option<ClauseId> {
        self.shortest(0)
    }

    pub fn unit_clause(&mut self) -> Option<UnitClause> {
        let id = self.shortest(1)?;
        Some(UnitClause { id, literal: self.remaining(id).next()? })
    }

    pub fn pure_literal(&mut self) -> Option<Literal> {
        let score =
            scoring(&self.counts, &self.is_true, |plain, negated| (plain == 0 || negated == 0).then_some(0));
        self.work += 32;
        let variable = self.pure.best(score)?;
        Some(variable.literal(self.counts[variable.literal(true).index()] > 0))
    }

    /// The atom with the highest score, given how often it occurs plain and negated.
    /// A set must always be asked with the same `score`, and not when it is empty or has `□`.
    pub fn best_atom(&mut self, score: fn(i64, i64) -> i64) -> Variable {
        let score = scoring(&self.counts, &self.is_true, |plain, negated| Some(score(plain, negated)));
        self.choice.best(score).expect("some clause has a literal left")
    }

    /// The values given so far, with false for every other variable.
    pub fn model(&self) -> Vec<bool> {
        self.is_true.iter().copied().step_by(2).collect()
    }

    /// Adds to the proof why a clause became empty: a lemma that denies the choices behind it.
    pub fn explain(&self, empty: ClauseId, proof: &mut Proof) -> Option<ClauseId> {
        let position = |literal: &Literal| self.positions[literal.variable().index()];
        let mut latest: BinaryHeap<u32> = self.literals(empty).iter().map(position).collect();
        let mut lemma = Vec::new();
        let mut antecedents = vec![empty];
        while let Some(at) = latest.pop() {
            let is_repeated = latest.peek() == Some(&at);
            if is_repeated {
                continue;
            }
            match self.trail[at as usize] {
                (choice, None) => lemma.push(!choice),
                (_, Some(reason)) => {
                    antecedents.push(reason);
                    latest
                        .extend(self.literals(reason).iter().map(position).filter(|&earlier| earlier != at));
                }
            }
        }
        antecedents.reverse();
        proof.derive(&lemma, &antecedents)
    }

    /// The work done since the last call, for the meter.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

/// Scores the variables that have no value and still occur.
fn scoring(
    counts: &[u32],
    is_true: &[bool],
    score: impl Fn(i64, i64) -> Option<i64>,
) -> impl Fn(Variable) -> Option<i64> {
    move |variable| {
        let [plain, negated] = [true, false].map(|sign| variable.literal(sign).index());
        let is_open = !is_true[plain] && !is_true[negated] && counts[plain] + counts[negated] > 0;
        if is_open { score(counts[plain].into(), counts[negated].into()) } else { None }
    }
}
