//! When to estimate the core of a running search, and how good the estimates turn out to be. What the
//! clauses stand for is the caller's business.

use fixedbitset::FixedBitSet;

use crate::report::{Change, Part, Step};
use crate::run::sort_by;
use crate::text::{Message, message};
use crate::tool::{Context, Setting};
use crate::topics::sat::engine::Solver;
use crate::topics::sat::engine::cdcl::Selection;
use crate::topics::sat::report::{Accuracy, Sample};

pub const ACTIVE: Setting = Setting::Count { key: "active", default: 200 };
pub const PERCENTILE: Setting = Setting::Bound { key: "percentile", most: Some(100) };
/// Each estimate goes through the whole trace, so it is kept shorter than `cdcl`'s.
pub const TRACE: Setting = Setting::Count { key: "trace", default: 8_000 };

/// The work between two estimates, in the meter's units: a tenth of a second or so.
const REFRESH: u64 = 2_000_000;
/// The search gets at least this many times the work of an estimate before the next one.
const SEARCH_SHARE: u64 = 12;
/// How many of the hottest parts are listed.
pub const RANKED: usize = 10;

pub struct Estimates<'a> {
    context: &'a Context,
    selection: Selection,
    /// A sample is due when the conflicts have grown by one part in this many.
    spacing: u64,
    /// Some of the estimates, ever further apart: after how many conflicts, and the warm clauses.
    samples: Vec<(u64, FixedBitSet)>,
    /// The meter's reading at the last estimate.
    last_reading: u64,
}

pub struct Estimate {
    /// For each input clause.
    pub heat: Vec<f32>,
    pub conflicts: u64,
    /// Whether it is kept to be compared with the true core.
    pub is_sample: bool,
    /// How many learnt clauses it was made from, and how many components are not satisfied yet.
    active: usize,
    open: usize,
}

impl<'a> Estimates<'a> {
    pub fn new(context: &'a Context, active: Setting, spacing: u64) -> Estimates<'a> {
        let selection = match context.options.bound(PERCENTILE) {
            Some(percent) => Selection::AbovePercentile(percent),
            None => Selection::Count(context.options.count(active).max(1)),
        };
        Estimates { context, selection, spacing, samples: Vec::new(), last_reading: context.meter.total() }
    }

    fn sample_is_due(&self, solver: &Solver) -> bool {
        self.samples
            .last()
            .is_none_or(|&(conflicts, _)| solver.conflicts() > conflicts + conflicts / self.spacing)
    }

    /// Work is counted instead of time, so that a run gives the same estimates on any machine.
    pub fn is_due(&self, solver: &Solver) -> bool {
        let since = self.context.meter.total() - self.last_reading;
        let cost = (solver.proof().size() / 32 + solver.proof().len() / 2) as u64;
        (cost < 500 || since >= SEARCH_SHARE * cost) && (since >= REFRESH || self.sample_is_due(solver))
    }

    pub fn take(&mut self, solver: &Solver) -> Estimate {
        let (active, open) = solver.most_active(self.selection);
        let is_sample = self.sample_is_due(solver);
        let heat = solver.proof().heat(&active);
        let conflicts = solver.conflicts();
        if is_sample {
            self.samples.push((conflicts, warm(&heat)));
        }
        self.last_reading = self.context.meter.total();
        Estimate { heat, conflicts, is_sample, active: active.len(), open }
    }

    /// Hit and Error of each sample against the core, counted in clauses and in characters. `parts` tells
    /// which parts of the text some clauses come from, and `lengths` how long each of those is.
    pub fn compare(
        &self,
        core: &FixedBitSet,
        parts: impl Fn(&FixedBitSet) -> FixedBitSet,
        lengths: &[usize],
    ) -> Vec<Sample> {
        let blamed = parts(core);
        let sample = |(conflicts, hot): &(u64, FixedBitSet)| Sample {
            conflicts: *conflicts,
            clauses: accuracy(hot, core, |_| 1),
            text: accuracy(&parts(hot), &blamed, |part| lengths[part]),
        };
        self.samples.iter().map(sample).collect()
    }
}

impl Estimate {
    pub fn remark(&self) -> Message {
        let key = if self.open > 1 { "remark.estimate.parts" } else { "remark.estimate" };
        message!(key, conflicts = self.conflicts, active = self.active, parts = self.open)
    }

    pub fn step(&self, hottest: &[Part]) -> Step {
        let warm = warm(&self.heat).count_ones(..);
        let all = self.heat.len();
        Step {
            rule: "estimate",
            title: message!("rule.estimate", conflicts = self.conflicts),
            note: Some(message!("rule.estimate.note", active = self.active, warm = warm, all = all)),
            phase: None,
            change: Change::Parts { parts: hottest.iter().take(3).cloned().collect(), hidden: 0 },
        }
    }
}

/// The clauses that have any heat.
pub fn warm(heat: &[f32]) -> FixedBitSet {
    (0..heat.len()).filter(|&clause| heat[clause] > 0.0).collect()
}

/// Each heat becomes a share of the greatest, in thousandths, and never 0.
pub fn hottest_first(mut heats: Vec<(usize, f32)>) -> Vec<(usize, f32)> {
    let hottest = heats.iter().fold(0.0, |most, &(_, heat)| heat.max(most));
    for (_, heat) in &mut heats {
        *heat = (1000.0 * *heat / hottest).ceil().clamp(1.0, 1000.0) / 1000.0;
    }
    sort_by(&mut heats, |(_, a), (_, b)| b.total_cmp(a));
    heats
}

/// Hit is the share of the core that is hot. Error is the share of what is hot that is not in the core.
pub fn accuracy(hot: &FixedBitSet, core: &FixedBitSet, size: impl Fn(usize) -> usize) -> Accuracy {
    let percent = |part: usize, whole: usize| (1000.0 * part as f64 / whole.max(1) as f64).round() / 10.0;
    let [all_hot, all_core] = [hot, core].map(|set| set.ones().map(&size).sum());
    let both: usize = hot.ones().filter(|&member| core.contains(member)).map(&size).sum();
    Accuracy { hit: percent(both, all_core), error: percent(all_hot - both, all_hot) }
}
