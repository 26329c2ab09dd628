//! The unate covering problem, solved exactly by branch and bound: choose columns of least total cost
//! so that every row has one of its columns chosen. In a prime implicant chart, the columns are the primes.

use std::collections::{BTreeMap, BTreeSet};

use crate::logic::{is_subset, subsumers};
use crate::run::Meter;

/// The columns that would cover the row, in increasing order.
pub type Row = Vec<usize>;

#[derive(Clone)]
struct Chart {
    /// The rows that are not covered yet.
    rows: Vec<Row>,
    chosen: BTreeSet<usize>,
}

/// Returns the chosen columns in increasing order. Every row has a column.
pub async fn cheapest_cover(rows: Vec<Row>, costs: &[u64], meter: &Meter) -> Vec<usize> {
    let mut best = BTreeSet::new();
    let mut best_cost = u64::MAX;
    let mut pending = vec![Chart { rows, chosen: BTreeSet::new() }];
    while let Some(mut chart) = pending.pop() {
        chart.reduce(costs, meter).await;
        let bound = chart.lower_bound(costs);
        if bound >= best_cost {
            continue;
        }
        let Some(column) = chart.most_promising(costs) else {
            best = chart.chosen;
            best_cost = bound;
            continue;
        };
        // After reduction every row has a second column, so doing without this one is possible.
        let mut without = chart.clone();
        for row in &mut without.rows {
            row.retain(|&other| other != column);
        }
        chart.rows.push(vec![column]);
        pending.extend([without, chart]);
    }
    best.into_iter().collect()
}

impl Chart {
    /// Makes every choice that cannot be wrong, and leaves the rows shortest first.
    async fn reduce(&mut self, costs: &[u64], meter: &Meter) {
        loop {
            // A column that some row cannot do without is essential.
            self.chosen.extend(self.rows.iter().filter(|row| row.len() == 1).map(|row| row[0]));
            self.rows.retain(|row| !row.iter().any(|column| self.chosen.contains(column)));
            // Row dominance: a row that includes another is covered along with it.
            let mut included = subsumers(&self.rows, meter).await.into_iter();
            self.rows.retain(|_| included.next() == Some(None));
            let has_dropped = self.drop_dominated_columns(costs);
            if !has_dropped {
                break;
            }
        }
        self.rows.sort_by_key(Vec::len);
    }

    /// For each column, the indices of the rows that it covers.
    fn columns(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut columns: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            for &column in row {
                columns.entry(column).or_default().push(index);
            }
        }
        columns
    }

    /// A column is dominated by one that costs no more and covers all its rows. Tells whether any was.
    fn drop_dominated_columns(&mut self, costs: &[u64]) -> bool {
        let columns = self.columns();
        let mut has_dropped = false;
        for (&column, covered) in columns.iter().rev() {
            let dominates = |&rival: &usize| {
                rival != column && costs[rival] <= costs[column] && is_subset(covered, &columns[&rival])
            };
            if self.rows[covered[0]].iter().any(dominates) {
                for &index in covered {
                    self.rows[index].retain(|&other| other != column);
                }
                has_dropped = true;
            }
        }
        has_dropped
    }

    /// Each row in turn is charged as much as all its columns can still bear. No column is charged
    /// more than it costs, so no cover costs less than the charges.
    fn lower_bound(&self, costs: &[u64]) -> u64 {
        let mut total = self.chosen.iter().map(|&column| costs[column]).sum();
        let mut slack = costs.to_vec();
        for row in &self.rows {
            let charge = row.iter().map(|&column| slack[column]).min().unwrap_or(0);
            for &column in row {
                slack[column] -= charge;
            }
            total += charge;
        }
        total
    }

    /// The column that covers the most rows for its cost, where a row with few columns counts more.
    fn most_promising(&self, costs: &[u64]) -> Option<usize> {
        let weight = |&index: &usize| (1 << 48) / (self.rows[index].len() as u64 - 1);
        let worth = |covered: &[usize]| covered.iter().map(weight).fold(0, u64::saturating_add);
        self.columns()
            .into_iter()
            .max_by_key(|(column, covered)| worth(covered) / costs[*column])
            .map(|(column, _)| column)
    }
}
