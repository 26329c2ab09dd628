//! The `hotcore` tool: while the solver runs, an estimate of the core from its most active learnt
//! clauses; and once there is a refutation, the true core and how good the estimates were.

use fixedbitset::FixedBitSet;

use super::estimates::{ACTIVE, Estimates, PERCENTILE, RANKED, TRACE, hottest_first, warm};
use super::parts::{Granularity, Parts};
use super::problem::{CLAUSES, Problem};
use super::session::{CONFLICTS, End};
use crate::logic::Fate;
use crate::report::{Part, Span};
use crate::run::Recorder;
use crate::tool::{Context, Failure, Outcome, Setting};
use crate::topics::sat::engine::ClauseId;
use crate::topics::sat::report::{ConflictsSection, Heat, HeatSection};

pub const OPTIONS: &[Setting] = &[CLAUSES, ACTIVE, PERCENTILE, CONFLICTS, TRACE];

pub async fn hot_core(context: &Context) -> Outcome {
    let mut estimates = Estimates::new(context, ACTIVE, 3);
    let problem = Problem::read(context).await?;
    let parts = Parts { context, problem: &problem, granularity: Granularity::Conjuncts };
    let mut heat_map = HeatMap { parts, spans: vec![None; parts.len()] };
    let mut session = problem.session(context, problem.ids(), TRACE).await;
    context.report().put(HeatSection::default());
    let end = loop {
        if let Some(end) = session.advance(&mut Recorder::off()).await? {
            break end;
        }
        if session.conflict_limit_reached().is_some() || estimates.is_due(&session.solver) {
            let estimate = estimates.take(&session.solver);
            let hottest = heat_map.show(&estimate.heat);
            context.report().remarks = vec![estimate.remark()];
            context.report().put(ConflictsSection { conflicts: estimate.conflicts });
            if estimate.is_sample {
                context.record(|| estimate.step(&hottest));
            }
        }
        if let Some(stop) = session.conflict_limit_reached() {
            return Err(Failure::Stopped(stop));
        }
    };
    let proof = session.solver.proof();
    let heat = matches!(end, End::Refuted).then(|| proof.heat(&[(proof.last(), 1.0)]));
    session.conclude(&problem, end).await?;
    context.report().remarks.retain(|remark| !remark.key().starts_with("remark.estimate"));
    heat_map.show(heat.as_deref().unwrap_or_default());
    if let Some(heat) = heat {
        let conjuncts =
            |clauses: &FixedBitSet| problem.blame(clauses.ones().map(ClauseId::new)).into_iter().collect();
        let lengths =
            Vec::from_iter((0..parts.len()).map(|part| parts.span(part).of(&context.text).chars().count()));
        let samples = estimates.compare(&warm(&heat), conjuncts, &lengths);
        context.report().section_or_insert(HeatSection::default).accuracy = Some(samples);
    }
    Ok(())
}

struct HeatMap<'a> {
    parts: Parts<'a>,
    /// Where each conjunct is, once it has been warm.
    spans: Vec<Option<Span>>,
}

impl HeatMap<'_> {
    /// Sums the clauses' heat for each conjunct and each formula. Gives the hottest formulas.
    fn show(&mut self, heat: &[f32]) -> Vec<Part> {
        let Parts { context, problem, .. } = self.parts;
        let clauses =
            heat.iter().enumerate().map(|(index, &heat)| (problem.conjunct(ClauseId::new(index)), heat));
        let conjuncts = totals(clauses.filter(|&(_, heat)| heat > 0.0));
        let formulas = Parts { granularity: Granularity::Formulas, ..self.parts };
        let ranked = hottest_first(totals(conjuncts.iter().map(|&(part, heat)| (formulas.of(part), heat))));
        let row = |&(part, heat): &(usize, f32)| Part { heat: Some(heat), ..formulas.row(part, Fate::Kept) };
        let hottest: Vec<Part> = ranked.iter().take(RANKED).map(row).collect();
        let spans = hottest_first(conjuncts).into_iter().map(|(part, heat)| Heat {
            span: *self.spans[part].get_or_insert_with(|| context.locate(self.parts.span(part))),
            heat,
        });
        let section = HeatSection { heat: spans.collect(), hottest: Some(hottest.clone()), accuracy: None };
        context.report().put(section);
        hottest
    }
}

/// Adds up neighbours that are the same part.
fn totals(heats: impl Iterator<Item = (usize, f32)>) -> Vec<(usize, f32)> {
    let mut totals: Vec<(usize, f32)> = Vec::new();
    for (part, heat) in heats {
        match totals.last_mut() {
            Some((last, total)) if *last == part => *total += heat,
            _ => totals.push((part, heat)),
        }
    }
    totals
}
