//! The solver's trace: for each learnt clause, the clauses that it was derived from. It is the proof
//! if the empty clause is reached, and until then it tells which input clauses the work rests on.

use super::Solver;
use super::analyse::Mark;
use super::database::ClauseRef;
use crate::logic::{Literal, Variable};
use crate::topics::sat::engine::{ClauseId, Proof};

/// A smaller trace is not worth trimming.
const MIN_TRIMMED_SIZE: usize = 1 << 20;

pub struct Trace {
    proof: Proof,
    /// For each literal of level 0, by its position on the trail: the unit clause that states it.
    facts: Vec<ClauseId>,
    /// The proof's size when it was last trimmed.
    trimmed_size: usize,
    /// The antecedents of the lemma in hand. The list is kept to spare allocations.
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
            Trace { proof: Proof::new(inputs), facts: Vec::new(), trimmed_size: 0, antecedents: Vec::new() };
        Solver { trace: Some(trace), ..Solver::new(variables) }
    }

    pub fn proof(&self) -> &Proof {
        &self.trace.as_ref().expect("the solver is tracing").proof
    }

    fn proof_mut(&mut self) -> &mut Proof {
        &mut self.trace.as_mut().expect("the solver is tracing").proof
    }

    pub fn into_proof(self) -> Proof {
        self.trace.expect("the solver is tracing").proof
    }

    /// At level 0: derives a unit clause for each new fact, and the empty clause from a conflict.
    pub(super) fn trace_facts(&mut self, conflict: Option<ClauseRef>) {
        let Some(trace) = &mut self.trace else { return };
        let origin = |literal: &Literal| self.trail.origin(literal.variable());
        let units = self.trail.literals[trace.facts.len()..]
            .iter()
            .map(|fact| (std::slice::from_ref(fact), origin(fact).reason.expect("it is forced")));
        let empty = conflict.map(|clause| (&[][..], clause));
        for (lemma, reason) in units.chain(empty) {
            let falsified = self.clauses.literals(reason).iter().filter(|literal| !lemma.contains(literal));
            trace.antecedents.clear();
            trace.antecedents.extend(falsified.map(|literal| trace.facts[origin(literal).position as usize]));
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
        let analysis = &mut self.analysis;
        let trail = &self.trail;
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
        self.clauses.learnt.iter().map(|&clause| self.clauses.id(clause)).chain(facts).collect()
    }

    /// Takes the new numbers of the [`Solver::live`] clauses.
    fn renumber(&mut self, ids: &[ClauseId]) {
        let (learnt, facts) = ids.split_at(self.clauses.learnt.len());
        for (at, &id) in learnt.iter().enumerate() {
            self.clauses.set_id(self.clauses.learnt[at], id);
        }
        if let Some(trace) = &mut self.trace {
            trace.facts = facts.to_vec();
            trace.trimmed_size = trace.proof.size();
        }
    }

    /// Each time that the trace has doubled, drops the lemmas that no live clause needs.
    pub(super) fn trim_trace(&mut self) {
        if self
            .trace
            .as_ref()
            .is_some_and(|trace| trace.proof.size() > MIN_TRIMMED_SIZE.max(2 * trace.trimmed_size))
        {
            let mut live = self.live();
            self.proof_mut().keep_ancestors(&mut live);
            self.renumber(&live);
        }
    }

    /// Makes room by folding the trace; see [`Proof::fold`], which gives the result. Whoever wants
    /// the proof checked must have the lemmas so far replayed first.
    pub fn fold_trace(&mut self) -> Vec<ClauseId> {
        let mut live = self.live();
        let (_, labels) = self.open_components();
        // The lemmas of each open component form a group, and all other lemmas form group 0.
        let group = |lemma: &[Literal]| {
            lemma.iter().find_map(|literal| labels[literal.variable().index()]).map_or(0, |label| label + 1)
        };
        let carried = self.proof_mut().fold(&mut live, group);
        self.renumber(&live);
        carried
    }

    /// The most active learnt clauses, each with its share of the activity. Every open component gets
    /// an equal share, and one that is satisfied gets none. Also gives how many are open.
    pub fn most_active(&self, selection: Selection) -> (Vec<(ClauseId, f32)>, usize) {
        let (count, labels) = self.open_components();
        let mut components = vec![Vec::new(); count];
        for &clause in &self.clauses.learnt {
            if let Some(component) = labels[self.clauses.literals(clause)[0].variable().index()] {
                components[component]
                    .push((self.clauses.id(clause), self.clauses.activity(clause).max(f32::MIN_POSITIVE)));
            }
        }
        for component in &mut components {
            component.sort_by(|(_, a), (_, b)| b.total_cmp(a));
            component.truncate(match selection {
                Selection::Count(all) => all.div_ceil(count),
                Selection::AbovePercentile(percent) => {
                    (component.len() * (100 - percent)).div_ceil(100).max(1)
                }
            });
            let total: f32 = component.iter().map(|&(_, activity)| activity).sum();
            component.iter_mut().for_each(|(_, activity)| *activity /= total);
        }
        (components.concat(), count)
    }
}
