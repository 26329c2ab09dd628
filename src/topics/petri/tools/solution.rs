//! The automatic mode: a firing sequence with its T-invariant, or an open path with its model.

use super::{Board, MAX_MOVES, NetClauses};
use crate::check::Check;
use crate::report::{Change, Step};
use crate::run::{Recorder, sort_by, within};
use crate::text::message;
use crate::tool::{Context, Failure, Outcome};
use crate::topics::petri::check::{derives_empty_clause, is_invariant};
use crate::topics::petri::engine::{self, Crossing, Derivation, Vector};
use crate::topics::petri::report;
use crate::topics::petri::syntax::net::Move;
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::tools::{CheckedRefutation, End, Problem, TRACE};

/// The budgets for a sequence without merges, and for one with them, in slices.
const PLAIN_BUDGET: u64 = 100;
const MERGING_BUDGET: u64 = 3000;
/// After so many dead ends, the path follows the solver's model.
const MAX_BACKTRACKS: usize = 12;
const MAX_VECTORS: usize = 40;

pub async fn decide(context: &Context, problem: &Problem) -> Outcome<Result<Vec<bool>, CheckedRefutation>> {
    let mut session = problem.session(context, problem.ids(), TRACE).await;
    Ok(match session.finish(&mut Recorder::off()).await? {
        End::Model(model) => Ok(model),
        End::Refuted => Err(session.into_refutation(problem).await),
    })
}

pub async fn verdict_only(context: &Context, problem: &Problem) -> Outcome {
    context.report().remarks.push(message!(
        "petri.too-large",
        nodes = super::MAX_NODES,
        arcs = super::MAX_ARCS
    ));
    match decide(context, problem).await? {
        Ok(model) => problem.input.satisfiable(context, &model),
        Err(refutation) => problem.unsatisfiable(context, Some(refutation)),
    }
}

impl Board<'_> {
    /// Tells whether the clauses are satisfiable.
    pub(super) async fn solve(&self, net_clauses: &NetClauses, has_steps: bool) -> Outcome<bool> {
        let refutation = match decide(self.context, &net_clauses.problem).await? {
            Ok(model) => return self.show_path(net_clauses, &model, has_steps).await.map(|()| true),
            Err(refutation) => refutation,
        };
        let used = refutation.used.clone();
        net_clauses.problem.unsatisfiable(self.context, Some(refutation))?;
        match self.derivation(net_clauses, &used).await {
            Some(derivation) => self.show_derivation(net_clauses, &derivation, has_steps).await?,
            None => self.context.report().remarks.push(message!("petri.no-sequence")),
        }
        Ok(false)
    }

    /// A derivation of the empty clause, without merges if one is easily found. `used` are the clauses of some
    /// refutation.
    pub(super) async fn derivation(&self, net_clauses: &NetClauses, used: &[ClauseId]) -> Option<Derivation> {
        let all = Vec::from_iter(0..net_clauses.clauses.len());
        let core = Vec::from_iter(all.iter().copied().filter(|&at| used.contains(&net_clauses.clauses[at])));
        for (transitions, merges, budget) in
            [(&all, false, PLAIN_BUDGET), (&core, false, PLAIN_BUDGET), (&core, true, MERGING_BUDGET)]
        {
            let search = engine::derive(&self.net, transitions, merges, &self.context.meter);
            if let Some(found) = within(budget, search).await.flatten() {
                return Some(found);
            }
        }
        None
    }

    /// Has the moves replayed, and blames the lines of the transitions that the last one rests on.
    pub(super) async fn confirm(&self, net_clauses: &NetClauses, moves: &[Move]) -> Outcome<Check> {
        let mut needed = vec![moves.len()];
        let mut used = Vec::new();
        while let Some(colour) = needed.pop() {
            if let Move::Fire { transition, colours } = &moves[colour - 1] {
                needed.extend(colours);
                used.push(net_clauses.clauses[*transition]);
            }
        }
        sort_by(&mut used, Ord::cmp);
        used.dedup();
        let check = net_clauses.problem.check_translation(self.context, &used).await;
        if check == Check::Refuted || !derives_empty_clause(&self.net, moves) {
            return Err(Failure::Refuted);
        }
        net_clauses.problem.show_core(self.context, used);
        Ok(check)
    }

    async fn show_derivation(
        &self,
        net_clauses: &NetClauses,
        derivation: &Derivation,
        has_steps: bool,
    ) -> Outcome {
        let context = self.context;
        let merges = derivation.needs_merging(&self.net);
        let sums = engine::vector_tree(&self.net, derivation, &context.meter).await;
        let mut invariant = sums[sums.len() - 1].weights.clone();
        let remark = if derivation.firings() > MAX_MOVES as u64 {
            message!("petri.long", most = MAX_MOVES)
        } else {
            let moves = derivation.sequence(&self.net, &context.meter).await;
            if self.confirm(net_clauses, &moves).await? == Check::Confirmed {
                let mut report = context.report();
                report.checked = true;
                report.check = Some(message!("check.petri"));
            }
            if has_steps {
                self.show_moves(&moves).await;
            }
            let fired = Vec::from_iter(moves.iter().filter_map(|step| match step {
                Move::Fire { transition, .. } => Some((*transition, 1)),
                Move::Merge { .. } => None,
            }));
            let firings = fired.len();
            let merged = moves.len() - fired.len();
            if !merges {
                invariant = Vector::new(fired);
            }
            message!(
                if merges { "petri.sequence.merging" } else { "petri.sequence" },
                firings = firings,
                merges = merged
            )
        };
        if !is_invariant(&self.net.incidence(true), &invariant.0) {
            return Err(Failure::Refuted);
        }
        for (sum, clause) in sums.iter().zip(&derivation.clauses) {
            if has_steps && merges && sums.len() <= MAX_VECTORS && !clause.electrons.is_empty() {
                let title = message!("rule.petri.vector", clause = self.clause(&clause.tokens));
                let note = message!(
                    "rule.petri.vector.note",
                    sum = self.sum(&sum.weights, true),
                    tokens = self.sum(&sum.effect, false)
                );
                context.record(|| Step {
                    phase: Some(message!("phase.petri.vectors")),
                    ..Step::new("vector", title, Some(note), Change::None)
                });
            }
        }
        let invariant = self.invariant(&invariant, true);
        context.report().remarks.extend([remark, message!("petri.invariant", text = &*invariant.text)]);
        self.update(|net| net.invariant = Some(invariant));
        Ok(())
    }

    async fn show_path(&self, net_clauses: &NetClauses, model: &[bool], has_steps: bool) -> Outcome {
        let context = self.context;
        let net = &*self.net;
        let is_easy = engine::open_path(net, None, MAX_BACKTRACKS, &context.meter, &mut Recorder::off())
            .await
            .is_some();
        let mut steps = if has_steps {
            Recorder::new(&context.quota, |crossing| self.tell_crossing(crossing))
        } else {
            Recorder::off()
        };
        let path =
            engine::open_path(net, (!is_easy).then_some(model), MAX_BACKTRACKS, &context.meter, &mut steps)
                .await;
        let path = path.ok_or(Failure::Refuted)?;
        let mut induced = vec![false; net.places.len()];
        for &(place, is_positive) in &path {
            induced[place] = is_positive;
        }
        net_clauses.problem.input.satisfiable(context, &induced)?;
        context.report().remarks.push(message!(if is_easy { "petri.path" } else { "petri.path.guided" }));
        self.update(|net| net.path = Some(path.into_iter().map(|(place, _)| place).collect()));
        Ok(())
    }

    fn tell_crossing(&self, Crossing { transition, place, is_positive }: Crossing) {
        let (rule, key) = match place {
            Some(_) => {
                ("cross", if is_positive { "rule.petri.cross.true" } else { "rule.petri.cross.false" })
            }
            None => ("dead-end", "rule.petri.dead-end.note"),
        };
        let name = self.transition(transition);
        let atom = place.map_or("", |place| self.place(place));
        let title = message!(format!("rule.petri.{rule}"), name = name, place = atom);
        let step = Step::new(rule, title, Some(message!(key, place = atom)), Change::None);
        self.context.report().steps.push(Step { phase: Some(message!("phase.petri.path")), ..step });
        self.update(|net| net.crossings.push(report::Crossing { transition, place }));
    }
}
