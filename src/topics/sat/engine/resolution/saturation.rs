//! The growing set of clauses. No live clause subsumes another. A clause has the same number here
//! as in the proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::trie::Trie;
use super::{Calculus, Step, Strategy};
use crate::logic::{
    Clauses, Literal, Variable, has_complementary_pair, is_subset, remove_duplicates, sorted,
};
use crate::run::{Limit, Meter, Priority, Recorder, work};
use crate::topics::sat::engine::{ClauseId, Proof};

pub struct Saturation {
    /// Each clause twice: in the order in which its literals are shown, and sorted.
    clauses: Clauses,
    sorted: Clauses,
    is_live: Vec<bool>,
    /// A removed clause stays in the trie: whatever it subsumes, the clause that removed it does too.
    trie: Trie,
    /// For each literal: the clauses that have it, and those of them that have been processed.
    occurrences: Vec<Vec<ClauseId>>,
    processed: Vec<Vec<ClauseId>>,
    unprocessed: BinaryHeap<Reverse<(usize, ClauseId)>>,
    /// For each variable, how often it occurs in the input.
    frequencies: Vec<u32>,
    strategy: Strategy,
    proof: Proof,
    work: usize,
}

impl Saturation {
    pub async fn new(
        input: &Clauses,
        variables: usize,
        strategy: Strategy,
        meter: &Meter,
        steps: &mut Recorder<'_, Step>,
    ) -> Saturation {
        let mut set = Saturation {
            clauses: Clauses::default(),
            sorted: Clauses::default(),
            is_live: Vec::new(),
            trie: Trie::new(),
            occurrences: vec![Vec::new(); 2 * variables],
            processed: vec![Vec::new(); 2 * variables],
            unprocessed: BinaryHeap::new(),
            frequencies: vec![0; variables],
            strategy,
            proof: Proof::new(input.len()),
            work: 0,
        };
        let mut tautologies = Vec::new();
        let mut proper = Vec::new();
        for clause in input.iter() {
            let mut clause = clause.to_vec();
            remove_duplicates(&mut clause);
            for literal in &clause {
                set.frequencies[literal.variable().index()] += 1;
            }
            let id = set.push(&clause);
            if has_complementary_pair(&clause) {
                tautologies.push(id);
            } else {
                proper.push(id);
            }
            meter.spend(4 * clause.len()).await;
        }
        steps.record(|| Step::Start { tautologies });
        proper.sort_by_key(|&id| set.literals(id).len());
        for id in proper {
            match set.trie.subset(&set.sorted[id.index()], &mut set.work) {
                Some(by) => steps.record(|| Step::Subsume { by, removed: vec![id] }),
                None => set.keep(id),
            }
            meter.spend(set.take_work()).await;
        }
        set
    }

    /// Gives the clause its number. It is not live until it is kept.
    fn push(&mut self, clause: &[Literal]) -> ClauseId {
        self.clauses.push(clause);
        self.sorted.push(&sorted(clause));
        self.is_live.push(false);
        ClauseId::new(self.is_live.len() - 1)
    }

    fn keep(&mut self, id: ClauseId) {
        let literals = &self.sorted[id.index()];
        self.is_live[id.index()] = true;
        self.trie.insert(literals, id);
        literals.iter().for_each(|literal| self.occurrences[literal.index()].push(id));
        self.unprocessed.push(Reverse((literals.len(), id)));
    }

    /// Forward subsumption: whether a known clause subsumes this one.
    pub fn subsumes(&mut self, clause: &[Literal]) -> bool {
        self.trie.subset(&sorted(clause), &mut self.work).is_some()
    }

    /// Adds a clause that nothing subsumes.
    pub fn derive(
        &mut self,
        clause: Vec<Literal>,
        premises: &[ClauseId],
        pivots: Vec<Variable>,
        steps: &mut Recorder<Step>,
    ) -> Result<(), Limit> {
        self.proof.derive_resolvent(&clause, premises)?;
        let id = self.push(&clause);
        let rarest = clause.iter().copied().min_by_key(|literal| self.occurrences[literal.index()].len());
        steps.record(|| Step::Derive { id, clause, premises: premises.to_vec(), pivots });
        if let Some(rarest) = rarest {
            self.remove_subsumed(id, rarest, steps);
        }
        self.keep(id);
        Ok(())
    }

    /// Backward subsumption. Whatever `by` subsumes has all its literals, so it is enough to look among
    /// the clauses with the rarest of them.
    fn remove_subsumed(&mut self, by: ClauseId, rarest: Literal, steps: &mut Recorder<Step>) {
        let candidates = &mut self.occurrences[rarest.index()];
        candidates.retain(|id| self.is_live[id.index()]);
        self.work += candidates.len() / 2;
        let subsumer = &self.sorted[by.index()];
        let is_subsumed = |id: &ClauseId| is_subset(subsumer, &self.sorted[id.index()]);
        let removed: Vec<ClauseId> = candidates.iter().copied().filter(is_subsumed).collect();
        for id in &removed {
            self.is_live[id.index()] = false;
        }
        if !removed.is_empty() {
            steps.record(|| Step::Subsume { by, removed });
        }
    }

    /// The shortest unprocessed clause, and the earliest among those. From now on it counts as processed.
    pub fn select_given(&mut self) -> Option<ClauseId> {
        loop {
            let Reverse((_, given)) = self.unprocessed.pop()?;
            if self.is_live(given) {
                for literal in &self.clauses[given.index()] {
                    self.processed[literal.index()].push(given);
                }
                return Some(given);
            }
        }
    }

    /// The live processed clauses that have this literal.
    pub fn processed_with(&mut self, literal: Literal) -> Vec<ClauseId> {
        let found = &mut self.processed[literal.index()];
        found.retain(|id| self.is_live[id.index()]);
        self.work += found.len() / 4;
        found.clone()
    }

    /// The literals of both premises, without the pivot and without repeats. It may be a tautology.
    pub fn resolvent(&self, premises: [ClauseId; 2], pivot: Variable) -> Vec<Literal> {
        let literals = premises.iter().flat_map(|&id| self.literals(id)).copied();
        let mut resolvent: Vec<Literal> = literals.filter(|literal| literal.variable() != pivot).collect();
        remove_duplicates(&mut resolvent);
        resolvent
    }

    pub fn calculus(&self) -> Calculus {
        self.strategy.calculus
    }

    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        &self.clauses[id.index()]
    }

    pub fn is_live(&self, id: ClauseId) -> bool {
        self.is_live[id.index()]
    }

    fn live(&self) -> impl Iterator<Item = ClauseId> {
        (0..self.len()).map(ClauseId::new).filter(|&id| self.is_live(id))
    }

    fn len(&self) -> usize {
        self.is_live.len()
    }

    pub fn is_electron(&self, id: ClauseId, sign: bool) -> bool {
        self.literals(id).iter().all(|literal| literal.is_positive() == sign)
    }

    /// Atoms are ordered by this, so the rarest is the greatest.
    fn rank(&self, literal: Literal) -> Reverse<(u32, Variable)> {
        Reverse((self.frequencies[literal.variable().index()], literal.variable()))
    }

    fn greatest(&self, id: ClauseId) -> Option<Literal> {
        self.literals(id).iter().copied().max_by_key(|&literal| self.rank(literal))
    }

    /// Whether the ordering, if there is one, lets the clause be resolved on this literal.
    pub fn is_eligible(&self, id: ClauseId, literal: Literal) -> bool {
        !self.strategy.ordered || self.greatest(id) == Some(literal)
    }

    /// Whether the strategy allows the binary step on `literal` in `given` and its negation in `partner`,
    /// and neither clause has been subsumed meanwhile.
    pub fn may_resolve(&self, given: ClauseId, partner: ClauseId, literal: Literal) -> bool {
        let is_unit = |id| self.literals(id).len() == 1;
        let is_allowed = is_unit(given)
            || is_unit(partner)
            || (self.is_eligible(given, literal) && self.is_eligible(partner, !literal));
        is_allowed && self.is_live(given) && self.is_live(partner)
    }

    /// A model of a saturated set. Going up through the atoms, each gets the value `!sign` unless a
    /// clause whose greatest literal has it with `sign` would then be false. Any other clause that
    /// was false would resolve with such clauses to a smaller false one.
    pub fn model(&self) -> Vec<bool> {
        let sign = self.calculus() != Calculus::Hyper { keep: false };
        let mut model = vec![!sign; self.frequencies.len()];
        let mut needs: Vec<(Literal, ClauseId)> =
            self.live().filter_map(|id| Some((self.greatest(id)?, id))).collect();
        needs.sort_by_key(|&(literal, _)| self.rank(literal));
        for (greatest, id) in needs.into_iter().filter(|(greatest, _)| greatest.is_positive() == sign) {
            if self
                .literals(id)
                .iter()
                .all(|literal| model[literal.variable().index()] != literal.is_positive())
            {
                model[greatest.variable().index()] = sign;
            }
        }
        model
    }

    /// The empty clause may have been given, and a proof ends with a lemma.
    pub fn into_proof(mut self, empty: ClauseId) -> Proof {
        let last = if self.proof.is_input(empty) { self.proof.push(&[], &[empty]) } else { empty };
        self.proof.ending_with(last)
    }

    pub fn announce_progress(&self, meter: &Meter) {
        meter.announce(work!("work.resolving", clauses = self.len()).with_priority(Priority::Low));
    }

    pub fn record_saturated(&self, steps: &mut Recorder<Step>) {
        steps.record(|| Step::Saturated { left: self.live().collect() });
    }

    /// The work done since the last call, for the meter.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) + 8
    }
}
