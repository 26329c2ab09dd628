//! The `hotcore` tool: while the solver runs, an estimate of the core from its most active learnt
//! clauses; and once there is a refutation, the true core and how good the estimates were.

use fixedbitset::FixedBitSet;

use super::parts::{Grain, Parts};
use super::problem::{CLAUSES, Problem};
use super::session::{CONFLICTS, End, Session};
use crate::report::{Accuracy, Change, Heat, Part, Sample, Span, Step};
use crate::run::Recorder;
use crate::sat::cdcl::Selection;
use crate::sat::{ClauseId, Fate, Solver};
use crate::text::message;
use crate::tools::context::{Context, Failure, Outcome};
use crate::tools::options::Setting;

const ACTIVE: Setting = Setting::Count { key: "active", default: 200 };
const PERCENTILE: Setting = Setting::Bound { key: "percentile", most: Some(100) };
/// Each estimate goes through the whole trace, so it is kept shorter than `cdcl`'s.
const TRACE: Setting = Setting::Count { key: "trace", default: 8_000 };

pub const OPTIONS: &[Setting] = &[CLAUSES, ACTIVE, PERCENTILE, CONFLICTS, TRACE];

/// The work between two estimates, in the meter's units: a tenth of a second or so.
const REFRESH: u64 = 2_000_000;
/// The search gets at least this many times the work of an estimate before the next one.
const SEARCH_SHARE: u64 = 12;
const RANKED: usize = 10;

pub async fn hot_core(context: &Context) -> Outcome {
    let problem = Problem::read(context).await?;
    let selection = match context.options.bound(PERCENTILE) {
        Some(percent) => Selection::AbovePercentile(percent),
        None => Selection::Count(context.options.count(ACTIVE).max(1)),
    };
    let parts = Parts { context, problem: &problem, grain: Grain::Conjuncts };
    let mut watch = Watch { parts, selection, spans: vec![None; parts.len()], samples: Vec::new(), last: 0 };
    let mut session = Session::new(context, &problem, problem.ids(), TRACE).await;
    context.report().heat = Some(Vec::new());
    let end = loop {
        if let Some(end) = session.advance(&mut Recorder::off()).await? {
            break end;
        }
        if session.is_spent().is_some() || watch.is_due(&session.solver) {
            watch.estimate(&session.solver);
        }
        if let Some(stop) = session.is_spent() {
            return Err(Failure::Stopped(stop));
        }
    };
    let (proof, conflicts) = (session.solver.proof(), session.solver.conflicts());
    let heat = matches!(end, End::Refuted).then(|| proof.heat(&[(proof.last(), 1.0)]));
    session.conclude(end).await?;
    context.report().remarks.retain(|remark| !remark.key().starts_with("remark.estimate"));
    watch.show(heat.as_deref().unwrap_or_default());
    if let Some(heat) = heat {
        watch.compare(conflicts, warm(&heat));
    }
    Ok(())
}

struct Watch<'a> {
    parts: Parts<'a>,
    selection: Selection,
    /// Where each conjunct is, once it has been warm.
    spans: Vec<Option<Span>>,
    /// Some of the estimates, ever further apart: after how many conflicts, and the warm clauses.
    samples: Vec<(u64, FixedBitSet)>,
    /// The meter's reading at the last estimate.
    last: u64,
}

fn warm(heat: &[f32]) -> FixedBitSet {
    (0..heat.len()).filter(|&clause| heat[clause] > 0.0).collect()
}

/// From 0 to 1, in thousandths, and never 0.
fn graded(heat: f32, hottest: f32) -> f32 {
    (1000.0 * heat / hottest).ceil().clamp(1.0, 1000.0) / 1000.0
}

impl Watch<'_> {
    fn sample_is_due(&self, solver: &Solver) -> bool {
        self.samples.last().is_none_or(|&(conflicts, _)| solver.conflicts() > conflicts + conflicts / 3)
    }

    /// Work is counted instead of time, so that a run gives the same estimates on any machine.
    fn is_due(&self, solver: &Solver) -> bool {
        let since = self.parts.context.meter.total() - self.last;
        let cost = (solver.proof().size() / 32 + solver.proof().len() / 2) as u64;
        (cost < 500 || since >= SEARCH_SHARE * cost) && (since >= REFRESH || self.sample_is_due(solver))
    }

    fn estimate(&mut self, solver: &Solver) {
        let (context, conflicts) = (self.parts.context, solver.conflicts());
        let (active, open) = solver.most_active(self.selection);
        let heat = solver.proof().heat(&active);
        let hottest = self.show(&heat);
        let key = if open > 1 { "remark.estimate.parts" } else { "remark.estimate" };
        context.report().remarks =
            vec![message!(key, conflicts = conflicts, active = active.len(), parts = open)];
        context.report().conflicts = Some(conflicts);
        if self.sample_is_due(solver) {
            let warm = warm(&heat);
            context.record(|| Step {
                rule: "estimate",
                title: message!("rule.estimate", conflicts = conflicts),
                note: Some(message!(
                    "rule.estimate.note",
                    active = active.len(),
                    warm = warm.count_ones(..),
                    all = heat.len()
                )),
                phase: None,
                change: Change::Parts { parts: hottest.into_iter().take(3).collect(), hidden: 0 },
            });
            self.samples.push((conflicts, warm));
        }
        self.last = context.meter.total();
    }

    /// Sums the clauses' heat for each conjunct and each formula. Gives the hottest formulas.
    fn show(&mut self, heat: &[f32]) -> Vec<Part> {
        let (context, problem) = (self.parts.context, self.parts.problem);
        let clauses =
            heat.iter().enumerate().map(|(index, &heat)| (problem.conjunct(ClauseId::new(index)), heat));
        let conjuncts = totals(clauses.filter(|&(_, heat)| heat > 0.0));
        let formulas = Parts { grain: Grain::Formulas, ..self.parts };
        let ranked = hottest_first(totals(conjuncts.iter().map(|&(part, heat)| (formulas.of(part), heat))));
        let row = |&(part, heat): &(usize, f32)| Part { heat: Some(heat), ..formulas.row(part, Fate::Kept) };
        let hottest: Vec<Part> = ranked.iter().take(RANKED).map(row).collect();
        let spans = hottest_first(conjuncts).into_iter().map(|(part, heat)| Heat {
            span: *self.spans[part].get_or_insert_with(|| context.locate(self.parts.span(part))),
            heat,
        });
        let (spans, mut report) = (spans.collect(), context.report());
        (report.heat, report.hottest) = (Some(spans), Some(hottest.clone()));
        hottest
    }

    /// Hit and Error of each sample, counted in clauses and in characters of the text.
    fn compare(&self, conflicts: u64, core: FixedBitSet) {
        let problem = self.parts.problem;
        let conjuncts =
            |clauses: &FixedBitSet| problem.blame(clauses.ones().map(ClauseId::new)).into_iter().collect();
        let length = |conjunct| self.parts.span(conjunct).of(&self.parts.context.text).chars().count();
        let (blamed, lengths): (FixedBitSet, Vec<usize>) =
            (conjuncts(&core), (0..self.parts.len()).map(length).collect());
        let sample = |(conflicts, hot): &(u64, FixedBitSet)| Sample {
            conflicts: *conflicts,
            clauses: accuracy(hot, &core, |_| 1),
            text: accuracy(&conjuncts(hot), &blamed, |conjunct| lengths[conjunct]),
        };
        let samples = self.samples.iter().filter(|(earlier, _)| *earlier <= conflicts).map(sample).collect();
        self.parts.context.report().accuracy = Some(samples);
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

fn hottest_first(mut heats: Vec<(usize, f32)>) -> Vec<(usize, f32)> {
    let hottest = heats.iter().fold(0.0, |most, &(_, heat)| heat.max(most));
    heats.iter_mut().for_each(|(_, heat)| *heat = graded(*heat, hottest));
    heats.sort_by(|a, b| b.1.total_cmp(&a.1));
    heats
}

/// Hit is the share of the core that is hot. Error is the share of what is hot that is not in the core.
fn accuracy(hot: &FixedBitSet, core: &FixedBitSet, size: impl Fn(usize) -> usize) -> Accuracy {
    let percent = |part: usize, whole: usize| (1000.0 * part as f64 / whole.max(1) as f64).round() / 10.0;
    let [all_hot, all_core] = [hot, core].map(|set| set.ones().map(&size).sum());
    let both: usize = hot.ones().filter(|&member| core.contains(member)).map(&size).sum();
    Accuracy { hit: percent(both, all_core), error: percent(all_hot - both, all_hot) }
}
