//! Equations between sums, under an associative and commutative operator, by Stickel's method.
//!
//! Whatever occurs in a solution occurs equally often on both sides, so its numbers of occurrences in the
//! summands solve a linear equation. Each minimal solution of that gets a new variable, and a unifier
//! is a choice of them that leaves no summand empty. With an identity, all can be taken at once.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Goal, Problem, diophantine};
use crate::run::{Limit, Meter, limit};
use crate::topics::maude::syntax::module::{Op, Signature, Sort, Term};

const MAX_SUMMANDS: usize = 2000;

pub struct Table {
    pub operator: Op,
    pub summands: Vec<Term>,
    /// For each summand and equation: how much more often it is on the left than on the right.
    pub coefficients: Vec<Vec<i64>>,
    pub rows: Vec<Vec<u32>>,
}

/// The choices of rows, one after the other.
pub struct Sums {
    pub table: Rc<Table>,
    /// What is left to solve besides.
    rest: Problem,
    /// For each summand, whether it takes at most one row.
    is_single: Vec<bool>,
    /// For each summand that may not be empty, the last row that can fill it.
    last_chance: Vec<Option<usize>>,
    sort: Sort,
    /// For the first rows, whether each is taken.
    pub taken: Vec<bool>,
    totals: Vec<u32>,
    is_backtracking: bool,
}

/// The summands that do not cancel, with their coefficients.
pub fn count(operator: &Op, equations: &[[Term; 2]]) -> (Vec<Term>, Vec<Vec<i64>>) {
    let mut columns = IndexMap::<Term, Vec<i64>, FxBuildHasher>::default();
    for (index, sides) in equations.iter().enumerate() {
        for (side, sign) in sides.iter().zip([1, -1]) {
            for summand in side.operands(operator) {
                columns.entry(summand.clone()).or_insert_with(|| vec![0; equations.len()])[index] += sign;
            }
        }
    }
    columns.into_iter().filter(|(_, column)| column.iter().any(|&coefficient| coefficient != 0)).unzip()
}

impl Sums {
    /// A summand that is no variable is taken to keep its top.
    pub async fn new(
        signature: &Signature,
        operator: &Op,
        equations: &[[Term; 2]],
        rest: Problem,
        meter: &Meter,
    ) -> Result<Sums, Limit> {
        let sorts = &signature.sorts;
        let (summands, coefficients) = count(operator, equations);
        if summands.len() > MAX_SUMMANDS {
            return Err(limit!("limit.summands", most = MAX_SUMMANDS));
        }
        let is_single = Vec::from_iter(
            summands
                .iter()
                .map(|summand| !summand.is_variable() || !operator.can_head(summand.sort(), sorts)),
        );
        let clash = |a: &Term, b: &Term| {
            let is_numeral = a.number().is_some() || b.number().is_some();
            a.is_ground() && b.is_ground()
                || !a.is_variable() && !b.is_variable() && a.operator() != b.operator() && !is_numeral
        };
        let excludes = |(index, summand): (usize, &Term)| {
            (0..summands.len())
                .filter(
                    |&other| if other == index { is_single[index] } else { clash(summand, &summands[other]) },
                )
                .collect()
        };
        let excludes: Vec<FixedBitSet> = summands.iter().enumerate().map(excludes).collect();
        let mut rows = diophantine::basis(&coefficients, &excludes, meter).await?;
        // The rows for one single summand come together, so that a choice without any fails early.
        rows.sort_by_key(|row| {
            (0..row.len()).position(|at| row[at] > 0 && is_single[at]).unwrap_or(row.len())
        });

        let may_vanish = |summand: &Term| {
            summand.is_variable()
                && operator.identity.get().is_some_and(|zero| signature.fits(zero, summand.sort()))
        };
        let last = |at: usize| rows.iter().rposition(|row| row[at] > 0);
        let is_hopeless = (0..summands.len()).any(|at| !may_vanish(&summands[at]) && last(at).is_none());
        let last_chance =
            (0..summands.len()).map(|at| last(at).filter(|_| !may_vanish(&summands[at]))).collect();
        let operands =
            sorts.greatest(&Vec::from_iter(operator.ranks.iter().flat_map(|rank| rank.arguments.clone())));
        let sort = operands.filter(|&sort| summands.iter().all(|summand| signature.fits(summand, sort)));
        let sort = sort.unwrap_or(sorts.kind(operator.ranks[0].result));
        let totals = vec![0; summands.len()];
        let table = Rc::new(Table { operator: operator.clone(), summands, coefficients, rows });
        Ok(Sums {
            table,
            rest,
            is_single,
            last_chance,
            sort,
            taken: Vec::new(),
            totals,
            is_backtracking: is_hopeless,
        })
    }

    fn may_take(&self, row: usize) -> bool {
        self.table.rows[row]
            .iter()
            .enumerate()
            .all(|(at, &count)| count == 0 || !self.is_single[at] || self.totals[at] == 0)
    }

    fn may_leave(&self, row: usize) -> bool {
        let has_single = self.table.rows[row]
            .iter()
            .zip(&self.is_single)
            .any(|(&count, &is_single)| count > 0 && is_single);
        (has_single || self.table.operator.identity.get().is_none())
            && self.last_chance.iter().zip(&self.totals).all(|(&last, &total)| last != Some(row) || total > 0)
    }

    pub async fn next(&mut self, signature: &Signature, meter: &Meter) -> Option<Problem> {
        loop {
            meter.spend(self.totals.len()).await;
            let row = self.taken.len();
            if self.is_backtracking {
                if self.taken.pop()? {
                    for (total, count) in self.totals.iter_mut().zip(&self.table.rows[row - 1]) {
                        *total -= count;
                    }
                    if self.may_leave(row - 1) {
                        self.is_backtracking = false;
                        self.taken.push(false);
                    }
                }
            } else if row == self.table.rows.len() {
                self.is_backtracking = true;
                return Some(self.problem(signature));
            } else if self.may_take(row) {
                for (total, count) in self.totals.iter_mut().zip(&self.table.rows[row]) {
                    *total += count;
                }
                self.taken.push(true);
            } else if self.may_leave(row) {
                self.taken.push(false);
            } else {
                self.is_backtracking = true;
            }
        }
    }

    /// What the rows that are taken make of each summand.
    fn problem(&self, signature: &Signature) -> Problem {
        let Table { operator, summands, rows, .. } = &*self.table;
        let mut problem = self.rest.clone();
        let mut parts = vec![Vec::new(); summands.len()];
        for (index, row) in rows.iter().enumerate().filter(|&(index, _)| self.taken[index]) {
            let constant =
                summands.iter().zip(row).find(|(summand, count)| summand.is_ground() && **count > 0);
            let value = match constant {
                Some((summand, _)) => summand.clone(),
                None => signature.fresh(&mut (self.rest.fresh + index as u32), self.sort),
            };
            for (part, &count) in parts.iter_mut().zip(row) {
                part.extend(std::iter::repeat_n(&value, count as usize).cloned());
            }
        }
        problem.fresh += rows.len() as u32;
        let mut bindings = Vec::new();
        for (summand, parts) in summands.iter().zip(parts) {
            match signature.apply(operator, parts) {
                sum if summand.is_variable() => bindings.push((summand.clone(), sum)),
                sum if sum != *summand => problem.goals.push(Goal::Equal([sum, summand.clone()])),
                _ => {}
            }
        }
        problem.bind(signature, &bindings)
    }
}
