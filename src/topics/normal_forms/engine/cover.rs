//! The covering problem, solved exactly by branch and bound: choose options of least total cost so
//! that every duty has one of its options chosen.

use std::collections::{BTreeMap, BTreeSet};

use crate::logic::{is_subset, subsumers};
use crate::run::Meter;

/// The options that would meet it, in increasing order.
type Duty = Vec<usize>;

#[derive(Clone)]
struct Problem {
    duties: Vec<Duty>,
    chosen: BTreeSet<usize>,
}

/// Returns the chosen options in increasing order. Every duty has an option.
pub async fn cheapest_cover(duties: Vec<Duty>, costs: &[u64], meter: &Meter) -> Vec<usize> {
    let (mut best, mut best_cost) = (BTreeSet::new(), u64::MAX);
    let mut pending = vec![Problem { duties, chosen: BTreeSet::new() }];
    while let Some(mut problem) = pending.pop() {
        problem.reduce(costs, meter).await;
        let least = problem.lower_bound(costs);
        if least >= best_cost {
            continue;
        }
        let Some(option) = problem.most_promising(costs) else {
            (best, best_cost) = (problem.chosen, least);
            continue;
        };
        // After reduction every duty has a second option, so doing without this one is possible.
        let mut without = problem.clone();
        without.duties.iter_mut().for_each(|duty| duty.retain(|&other| other != option));
        problem.duties.push(vec![option]);
        pending.extend([without, problem]);
    }
    best.into_iter().collect()
}

impl Problem {
    /// Makes every choice that cannot be wrong, and leaves the duties shortest first.
    async fn reduce(&mut self, costs: &[u64], meter: &Meter) {
        loop {
            // An option that some duty cannot do without is essential.
            self.chosen.extend(self.duties.iter().filter(|duty| duty.len() == 1).map(|duty| duty[0]));
            self.duties.retain(|duty| !duty.iter().any(|option| self.chosen.contains(option)));
            // A duty that includes another is met along with it.
            let mut included = subsumers(&self.duties, meter).await.into_iter();
            self.duties.retain(|_| included.next() == Some(None));
            if !self.drop_outdone_options(costs) {
                return self.duties.sort_by_key(Vec::len);
            }
        }
    }

    /// For each option, the indices of the duties that it meets.
    fn uses(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut uses: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, duty) in self.duties.iter().enumerate() {
            duty.iter().for_each(|&option| uses.entry(option).or_default().push(index));
        }
        uses
    }

    /// An option is outdone by one that costs no more and meets all its duties.
    fn drop_outdone_options(&mut self, costs: &[u64]) -> bool {
        let (uses, mut dropped) = (self.uses(), false);
        for (&option, met) in uses.iter().rev() {
            let outdoes = |&rival: &usize| {
                rival != option && costs[rival] <= costs[option] && is_subset(met, &uses[&rival])
            };
            if self.duties[met[0]].iter().any(outdoes) {
                met.iter().for_each(|&index| self.duties[index].retain(|&other| other != option));
                dropped = true;
            }
        }
        dropped
    }

    /// Each duty in turn is charged as much as all its options can still bear. No option is charged
    /// more than it costs, so no cover costs less than the charges.
    fn lower_bound(&self, costs: &[u64]) -> u64 {
        let (mut total, mut left) = (self.chosen.iter().map(|&option| costs[option]).sum(), costs.to_vec());
        for duty in &self.duties {
            let charge = duty.iter().map(|&option| left[option]).min().unwrap_or(0);
            duty.iter().for_each(|&option| left[option] -= charge);
            total += charge;
        }
        total
    }

    /// The option that meets the most duties for its cost, where a duty with few options counts more.
    fn most_promising(&self, costs: &[u64]) -> Option<usize> {
        let worth = |met: &[usize]| {
            met.iter()
                .map(|&index| (1 << 48) / (self.duties[index].len() as u64 - 1))
                .fold(0, u64::saturating_add)
        };
        self.uses()
            .into_iter()
            .max_by_key(|(option, met)| worth(met) / costs[*option])
            .map(|(option, _)| option)
    }
}
