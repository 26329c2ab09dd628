//! The growing set of clauses. No live clause subsumes another. A clause has the same number here
//! as in the proof.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::trie::Trie;
use super::{Step, Strategy};
use crate::logic::{Clauses, Literal, Variable, has_complementary_pair, is_subset, remove_repeats, sorted};
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::sat::engine::{ClauseId, Proof};

const MAX_RESOLVENTS: usize = 1_000_000;

pub struct Saturation {
    /// As they are shown, and sorted.
    clauses: Clauses,
    sorted: Clauses,
    is_live: Vec<bool>,
    /// A removed clause stays in the trie: whatever it subsumes, the clause that removed it does too.
    trie: Trie,
    /// For each literal: the clauses that have it, and those of them that have had their turn.
    occurrences: Vec<Vec<ClauseId>>,
    processed: Vec<Vec<ClauseId>>,
    waiting: BinaryHeap<Reverse<(usize, ClauseId)>>,
    /// For each variable, how often it occurs in the input.
    frequencies: Vec<u32>,
    ordered: bool,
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
            waiting: BinaryHeap::new(),
            frequencies: vec![0; variables],
            ordered: strategy.ordered,
            proof: Proof::new(input.len()),
            work: 0,
        };
        let (mut tautologies, mut others) = (Vec::new(), Vec::new());
        for clause in input.iter() {
            let mut clause = clause.to_vec();
            remove_repeats(&mut clause);
            clause.iter().for_each(|literal| set.frequencies[literal.variable().index()] += 1);
            if has_complementary_pair(&clause) { &mut tautologies } else { &mut others }
                .push(set.number(&clause));
            meter.spend(4 * clause.len()).await;
        }
        steps.record(|| Step::Start { tautologies });
        others.sort_by_key(|&id| set.literals(id).len());
        for id in others {
            match set.trie.subset(&set.sorted[id.index()], &mut set.work) {
                Some(by) => steps.record(|| Step::Subsume { by, removed: vec![id] }),
                None => set.keep(id),
            }
            meter.spend(set.take_work()).await;
        }
        set
    }

    fn number(&mut self, clause: &[Literal]) -> ClauseId {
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
        self.waiting.push(Reverse((literals.len(), id)));
    }

    /// Whether a known clause subsumes this one.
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
        let fits =
            self.proof.lemmas().len() < MAX_RESOLVENTS && self.proof.derive(&clause, premises).is_some();
        let id = fits
            .then(|| self.number(&clause))
            .ok_or(limit!("limit.resolvents", most = MAX_RESOLVENTS; try "dpll", "cdcl"))?;
        let rarest =
            clause.iter().map(|literal| literal.index()).min_by_key(|&at| self.occurrences[at].len());
        steps.record(|| Step::Derive { id, clause, premises: premises.to_vec(), pivots });
        if let Some(rarest) = rarest {
            let (own, others) = (&self.sorted[id.index()], &mut self.occurrences[rarest]);
            others.retain(|other| self.is_live[other.index()]);
            self.work += others.len() / 2;
            let removed: Vec<ClauseId> =
                others.iter().copied().filter(|other| is_subset(own, &self.sorted[other.index()])).collect();
            removed.iter().for_each(|other| self.is_live[other.index()] = false);
            if !removed.is_empty() {
                steps.record(|| Step::Subsume { by: id, removed });
            }
        }
        self.keep(id);
        Ok(())
    }

    /// The shortest clause that has not had its turn, and the earliest among those.
    pub fn next_given(&mut self) -> Option<ClauseId> {
        let given = std::iter::from_fn(|| self.waiting.pop())
            .map(|first| first.0.1)
            .find(|id| self.is_live[id.index()])?;
        self.clauses[given.index()].iter().for_each(|literal| self.processed[literal.index()].push(given));
        Some(given)
    }

    /// The live clauses with this literal that have had their turn.
    pub fn partners(&mut self, literal: Literal) -> Vec<ClauseId> {
        let found = &mut self.processed[literal.index()];
        found.retain(|id| self.is_live[id.index()]);
        self.work += found.len() / 4;
        found.clone()
    }

    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        &self.clauses[id.index()]
    }

    pub fn is_live(&self, id: ClauseId) -> bool {
        self.is_live[id.index()]
    }

    pub fn live(&self) -> impl Iterator<Item = ClauseId> {
        (0..self.len()).map(ClauseId::new).filter(|&id| self.is_live(id))
    }

    pub fn len(&self) -> usize {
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

    pub fn may_resolve(&self, id: ClauseId, literal: Literal) -> bool {
        !self.ordered || self.greatest(id) == Some(literal)
    }

    /// A model of a saturated set. Going up through the atoms, each gets the value `!sign` unless a
    /// clause whose greatest literal has it with `sign` would then be false. Any other clause that
    /// was false would resolve with such clauses to a smaller false one.
    pub fn model(&self, sign: bool) -> Vec<bool> {
        let mut model = vec![!sign; self.frequencies.len()];
        let mut needs: Vec<(Literal, ClauseId)> =
            self.live().filter_map(|id| Some((self.greatest(id)?, id))).collect();
        needs.sort_by_key(|&(literal, _)| self.rank(literal));
        for (greatest, id) in needs.into_iter().filter(|(greatest, _)| greatest.is_positive() == sign) {
            if self.literals(id).iter().all(|it| model[it.variable().index()] != it.is_positive()) {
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

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) + 8
    }
}
