//! The rules that remove a clause, or put a simpler one in its place. They are what keeps the search
//! from drowning in its own consequences.

use rustc_hash::FxHashMap;

use super::Prover;
use super::clause::{Active, Features, Premise};
use crate::run::Meter;
use crate::topics::first_order::engine::Rule;
use crate::topics::first_order::engine::terms::{Head, Id, Literal};

/// Subsumption is a hard problem in itself, so an attempt ends after this much matching.
const MAX_MATCHING: usize = 5_000;
/// A clause is rewritten at most this often in one step.
const MAX_REWRITES: usize = 200;

/// A unit equation, read from left to right.
#[derive(Clone, Copy)]
pub struct Rewrite {
    id: usize,
    left: Id,
    right: Id,
    /// Whether every instance makes a term smaller. Otherwise each must be looked at.
    is_oriented: bool,
}

pub type Rewrites = FxHashMap<Head, Vec<Rewrite>>;

/// What one clause does to another.
enum Effect {
    Subsumes,
    /// Subsumption resolution: it resolves away this literal, and adds none.
    Cuts(usize),
}

impl Prover {
    /// What the active clauses leave of a clause, if anything.
    pub(super) async fn simplify(&mut self, mut id: usize, meter: &Meter) -> Option<usize> {
        'again: loop {
            id = self.demodulate(id)?;
            if let Some(index) = self.solvable_literal(id) {
                id = self
                    .rest(id, 0, Some(index))
                    .and_then(|rest| self.derive(Rule::Reflexivity, &rest, &[id]))?;
                continue;
            }
            let features = self.clauses[id].features(&self.terms);
            meter.spend(self.take_work() + self.active.len() / 8).await;
            for at in 0..self.active.len() {
                let Active { id: general, features: general_features, .. } = self.active[at];
                if general_features.unsigned & !features.unsigned == 0 {
                    match self.effect((general, general_features), (id, features)) {
                        Some(Effect::Subsumes) => return None,
                        Some(Effect::Cuts(index)) => {
                            id = self.cut(general, id, index)?;
                            continue 'again;
                        }
                        None => meter.spend(self.take_work()).await,
                    }
                }
            }
            return Some(id);
        }
    }

    /// Makes a clause active. The active clauses that it simplifies go back to wait.
    pub(super) async fn activate(&mut self, id: usize, meter: &Meter) {
        let new = self.prepare(id);
        let rewrites = self.as_rewrites(&new);
        meter.spend(self.active.len() / 8).await;
        let mut at = 0;
        while let Some(&Active { id: old, features, .. }) = self.active.get(at) {
            let may_apply = new.features.unsigned & !features.unsigned == 0;
            let effect = if may_apply { self.effect((id, new.features), (old, features)) } else { None };
            if effect.is_some() || rewrites.iter().any(|rewrite| self.can_rewrite(rewrite, old)) {
                if self.clauses[old].literals.len() == 1 {
                    for rewrites in self.rewrites.values_mut() {
                        rewrites.retain(|rewrite| rewrite.id != old);
                    }
                }
                self.active.remove(at);
                if !matches!(effect, Some(Effect::Subsumes)) {
                    self.enqueue(old);
                }
            } else {
                at += 1;
            }
            if may_apply || !rewrites.is_empty() {
                meter.spend(self.take_work()).await;
            }
        }
        for rewrite in rewrites {
            self.rewrites.entry(self.terms.head(rewrite.left)).or_default().push(rewrite);
        }
        self.active.push(new);
    }

    /// A literal `x ≠ t`, with the unifier that makes it false. The clause says nothing of other `x`.
    fn solvable_literal(&mut self, id: usize) -> Option<usize> {
        self.clauses[id].literals.iter().position(|literal| match self.terms.sides(literal.atom) {
            Some([s, t]) if !literal.positive && (self.terms.is_variable(s) || self.terms.is_variable(t)) => {
                self.unifier.unify(&self.terms, (s, 0), (t, 0))
            }
            _ => false,
        })
    }

    /// What the general clause does to the special one. The instance that does it is left in the matcher.
    fn effect(
        &mut self,
        (general, general_features): (usize, Features),
        (special, special_features): (usize, Features),
    ) -> Option<Effect> {
        let pattern = self.clauses[general].literals.clone();
        let target = &self.clauses[special].literals;
        if pattern.len() > target.len() {
            return None;
        }
        let mut target: Vec<Option<Literal>> = target.iter().copied().map(Some).collect();
        let deadline = self.matcher.work + MAX_MATCHING;
        self.matcher.work += 8;
        self.matcher.undo_to(0);
        if general_features.signed & !special_features.signed == 0
            && self.embed(&pattern, &mut target, &mut Some(usize::MAX), deadline)
        {
            return Some(Effect::Subsumes);
        }
        let mut opposed = None;
        self.embed(&pattern, &mut target, &mut opposed, deadline)
            .then(|| opposed.map_or(Effect::Subsumes, Effect::Cuts))
    }

    /// Matches each literal of the pattern to a different one of the target. While `opposed` is empty,
    /// one of them may have the opposite sign.
    fn embed(
        &mut self,
        pattern: &[Literal],
        target: &mut [Option<Literal>],
        opposed: &mut Option<usize>,
        deadline: usize,
    ) -> bool {
        let Some((&first, others)) = pattern.split_first() else { return true };
        let mark = self.matcher.mark();
        let before = *opposed;
        for index in 0..target.len() {
            self.matcher.work += 1;
            let Some(literal) =
                target[index].filter(|literal| literal.positive == first.positive || before.is_none())
            else {
                continue;
            };
            if self.terms.head(literal.atom) != self.terms.head(first.atom) || self.matcher.work > deadline {
                continue;
            }
            target[index] = None;
            *opposed = before.or((literal.positive != first.positive).then_some(index));
            for orientation in [Some(literal), self.flipped(literal)].into_iter().flatten() {
                if self.matcher.matches(&self.terms, first.atom, orientation.atom)
                    && self.embed(others, target, opposed, deadline)
                {
                    return true;
                }
                self.matcher.undo_to(mark);
            }
            target[index] = Some(literal);
            *opposed = before;
        }
        false
    }

    fn matched(&self, id: usize, other: Id) -> Premise {
        let values = self.matcher.values(self.clauses[id].used_variables(&self.terms), other);
        Premise { clause: id, values }
    }

    fn cut(&mut self, general: usize, id: usize, index: usize) -> Option<usize> {
        let mut literals = self.clauses[id].literals.to_vec();
        literals.remove(index);
        let any = self.terms.variable(0);
        let premises = vec![self.matched(general, any), Premise::unchanged(id)];
        self.conclude(&literals, self.clauses[id].variables.max(1), Rule::Resolution, premises)
    }

    fn as_rewrites(&self, clause: &Active) -> Vec<Rewrite> {
        let equations = clause.equations.iter().filter(|&&(_, left, _)| {
            self.clauses[clause.id].literals.len() == 1 && !self.terms.is_variable(left)
        });
        let rewrite = |&(_, left, right): &(usize, Id, Id)| Rewrite {
            id: clause.id,
            left,
            right,
            is_oriented: self.ordering.is_greater(&self.terms, left, right),
        };
        equations.map(rewrite).collect()
    }

    /// The smaller term that the equation puts for this one, and the instance that does it.
    fn apply(&mut self, rewrite: &Rewrite, term: Id) -> Option<(Id, Premise)> {
        self.matcher.undo_to(0);
        let matches = self.matcher.matches(&self.terms, rewrite.left, term);
        if !matches || !(rewrite.is_oriented || self.matcher.covers(&self.terms, rewrite.right)) {
            return None;
        }
        let premise = self.matched(rewrite.id, term);
        let result = self.terms.instantiate(rewrite.right, &premise.values);
        (rewrite.is_oriented || self.ordering.is_greater(&self.terms, term, result))
            .then_some((result, premise))
    }

    fn can_rewrite(&mut self, rewrite: &Rewrite, id: usize) -> bool {
        let parts = self.clauses[id].literals.iter().flat_map(|literal| self.terms.subterms(literal.atom));
        let alike: Vec<Id> =
            parts.filter(|&part| self.terms.head(part) == self.terms.head(rewrite.left)).collect();
        self.matcher.work += self.clauses[id].size(&self.terms) as usize;
        alike.into_iter().any(|part| self.apply(rewrite, part).is_some())
    }

    /// Rewrites with the active unit equations until none fits. Gives `None` for a tautology.
    pub(super) fn demodulate(&mut self, id: usize) -> Option<usize> {
        if self.rewrites.is_empty() {
            return Some(id);
        }
        let mut literals = self.clauses[id].literals.to_vec();
        let mut premises = vec![Premise::unchanged(id)];
        let rewrites = std::mem::take(&mut self.rewrites);
        for literal in &mut literals {
            literal.atom = self.normalise(literal.atom, &rewrites, &mut premises);
        }
        self.rewrites = rewrites;
        if premises.len() == 1 {
            return Some(id);
        }
        let is_unfinished = premises.len() > MAX_REWRITES;
        premises[1..].sort_unstable();
        premises.dedup();
        let id = self.conclude(&literals, self.clauses[id].variables, Rule::Demodulation, premises)?;
        self.has_dropped |= is_unfinished;
        Some(id)
    }

    /// Rewrites a term, innermost first, and adds to `used` each instance of an equation that it applies.
    fn normalise(&mut self, mut term: Id, rewrites: &Rewrites, used: &mut Vec<Premise>) -> Id {
        loop {
            let mut arguments = smallvec::SmallVec::<[Id; 4]>::from_slice(self.terms.arguments(term));
            for argument in &mut arguments {
                *argument = self.normalise(*argument, rewrites, used);
            }
            self.matcher.work += 2;
            if *arguments != *self.terms.arguments(term) {
                term = self.terms.make(self.terms.head(term), &arguments);
            }
            let candidates = rewrites.get(&self.terms.head(term)).filter(|_| used.len() <= MAX_REWRITES);
            let Some((result, premise)) =
                candidates.into_iter().flatten().find_map(|rewrite| self.apply(rewrite, term))
            else {
                return term;
            };
            used.push(premise);
            term = result;
        }
    }
}
