//! The solver's trace: for each learnt clause, the clauses that it was derived from. It is the proof
//! if the empty clause is reached, and until then it tells which input clauses the work rests on.

use super::Solver;
use super::analyse::Mark;
use super::database::Place;
use crate::logic::Variable;
use crate::topics::sat::engine::{ClauseId, Proof};

/// A smaller trace is not worth trimming.
const SMALL: usize = 1 << 20;

pub struct Trace {
    proof: Proof,
    /// For each literal of level 0, by its place on the trail: the unit clause that states it.
    facts: Vec<ClauseId>,
    /// Its size when it was last trimmed.
    trimmed: usize,
    antecedents: Vec<ClauseId>,
}

/// Which learnt clauses count as the most active.
#[derive(Clone, Copy)]
pub enum Selection {
    Count(usize),
    AbovePercentile(usize),
}

impl Solver {
    /// A solver whose proof may cite this many input clauses.
    pub fn tracing(variables: usize, inputs: usize) -> Solver {
        let trace =
            Trace { proof: Proof::new(inputs), facts: Vec::new(), trimmed: 0, antecedents: Vec::new() };
        Solver { trace: Some(trace), ..Solver::new(variables) }
    }

    pub fn proof(&self) -> &Proof {
        &self.trace.as_ref().expect("the solver is tracing").proof
    }

    pub fn into_proof(self) -> Proof {
        self.trace.expect("the solver is tracing").proof
    }

    /// At level 0: derives a unit clause for each new fact, and the empty clause from a conflict.
    pub(super) fn trace_facts(&mut self, conflict: Option<Place>) {
        let Some(trace) = &mut self.trace else { return };
        let new = self.trail.literals[trace.facts.len()..].iter().map(|literal| {
            (
                std::slice::from_ref(literal),
                self.trail.origin(literal.variable()).reason.expect("it is forced"),
            )
        });
        for (lemma, reason) in new.chain(conflict.map(|clause| (&[][..], clause))) {
            let others = self.clauses.literals(reason).iter().filter(|literal| !lemma.contains(literal));
            trace.antecedents.clear();
            trace
                .antecedents
                .extend(others.map(|it| trace.facts[self.trail.origin(it.variable()).position as usize]));
            trace.antecedents.push(self.clauses.id(reason));
            match (lemma, &trace.antecedents[..]) {
                ([_], &[unit]) => trace.facts.push(unit),
                ([_], antecedents) => trace.facts.push(trace.proof.push(lemma, antecedents)),
                (_, antecedents) => _ = trace.proof.push(lemma, antecedents),
            }
        }
    }

    /// Adds the learnt clause. Its antecedents are in the order of the trail, as a checker needs them:
    /// first why the dropped literals are false, and then the chain from its far end.
    pub(super) fn trace_lemma(&mut self) -> ClauseId {
        let Some(trace) = &mut self.trace else { return ClauseId::new(0) };
        let (analysis, trail) = (&mut self.analysis, &self.trail);
        let mut next = 0;
        while let Some(origin) = analysis.dropped.get(next).map(|&variable| trail.origin(variable)) {
            next += 1;
            let Some(reason) = origin.reason.filter(|_| origin.level > 0) else { continue };
            for cause in self.clauses.literals(reason).iter().map(|literal| literal.variable()) {
                if analysis.marks[cause.index()] != Mark::Seen {
                    analysis.mark(cause, Mark::Seen);
                    analysis.dropped.push(cause);
                }
            }
        }
        analysis.dropped.sort_unstable_by_key(|&variable| trail.origin(variable).position);
        let cite = |&variable: &Variable| match trail.origin(variable) {
            origin if origin.level == 0 => trace.facts[origin.position as usize],
            origin => self.clauses.id(origin.reason.expect("it is implied")),
        };
        trace.antecedents.clear();
        trace.antecedents.extend(analysis.dropped.iter().map(cite));
        trace.antecedents.extend(analysis.chain.iter().rev().map(|&clause| self.clauses.id(clause)));
        trace.proof.push(&analysis.learnt, &trace.antecedents)
    }

    /// The clauses that the search can still use, by their numbers in the trace.
    fn live(&self) -> Vec<ClauseId> {
        let facts = self.trace.iter().flat_map(|trace| &trace.facts).copied();
        self.clauses.learnt.iter().map(|&place| self.clauses.id(place)).chain(facts).collect()
    }

    /// Takes the new numbers of the [`Solver::live`] clauses.
    fn renumber(&mut self, ids: &[ClauseId]) {
        let (learnt, facts) = ids.split_at(self.clauses.learnt.len());
        learnt.iter().enumerate().for_each(|(at, &id)| self.clauses.set_id(self.clauses.learnt[at], id));
        if let Some(trace) = &mut self.trace {
            (trace.facts, trace.trimmed) = (facts.to_vec(), trace.proof.size());
        }
    }

    /// Each time that the trace has doubled, drops the lemmas that no live clause needs.
    pub(super) fn trim_trace(&mut self) {
        if self.trace.as_ref().is_some_and(|trace| trace.proof.size() > SMALL.max(2 * trace.trimmed)) {
            let mut live = self.live();
            self.trace.iter_mut().for_each(|trace| trace.proof.keep_ancestors(&mut live));
            self.renumber(&live);
        }
    }

    /// Makes room by folding the trace; see [`Proof::fold`], which gives the result. Whoever wants
    /// the proof checked must have the lemmas so far replayed first.
    pub fn fold_trace(&mut self) -> Vec<ClauseId> {
        let (mut live, (_, parts)) = (self.live(), self.open_parts());
        let proof = &mut self.trace.as_mut().expect("the solver is tracing").proof;
        let part = |variable: Variable| parts[variable.index()];
        let carried = proof
            .fold(&mut live, |lemma| lemma.iter().find_map(|it| part(it.variable())).map_or(0, |it| it + 1));
        self.renumber(&live);
        carried
    }

    /// The most active learnt clauses, each with its share of the activity. Every open part of the
    /// problem gets an equal share, and a part that is satisfied gets none. Also gives how many are open.
    pub fn most_active(&self, selection: Selection) -> (Vec<(ClauseId, f32)>, usize) {
        let (count, labels) = self.open_parts();
        let mut parts = vec![Vec::new(); count];
        for &place in &self.clauses.learnt {
            if let Some(part) = labels[self.clauses.literals(place)[0].variable().index()] {
                parts[part]
                    .push((self.clauses.id(place), self.clauses.activity(place).max(f32::MIN_POSITIVE)));
            }
        }
        for part in &mut parts {
            part.sort_by(|a, b| b.1.total_cmp(&a.1));
            part.truncate(match selection {
                Selection::Count(all) => all.div_ceil(count),
                Selection::AbovePercentile(percent) => (part.len() * (100 - percent)).div_ceil(100).max(1),
            });
            let total: f32 = part.iter().map(|&(_, activity)| activity).sum();
            part.iter_mut().for_each(|(_, activity)| *activity /= total);
        }
        (parts.concat(), count)
    }
}
