//! The minimal invariants of a matrix, by Farkas's algorithm as Martínez and Silva refined it. Each
//! column in turn is annulled: every row that is positive there is added to every row that is
//! negative. A row remembers which of the first rows it is a sum of, and that is an invariant in the end.

use fixedbitset::FixedBitSet;
use num_traits::Signed;

use super::Vector;
use crate::run::{Meter, Recorder, sort_by, sort_by_key};

/// So many pairs are tried in one column, for each row that may be kept.
const PAIRS_PER_ROW: usize = 16;

#[derive(Clone)]
pub struct Row {
    /// How many times each row of the matrix is in this one.
    pub weights: Vector,
    /// The weighted sum of those rows.
    pub effect: Vector,
}

/// The elimination of one column.
pub struct Step {
    /// `None` for the start.
    pub column: Option<usize>,
    /// How many rows had either sign in the column.
    pub positive: usize,
    pub negative: usize,
    /// The rows afterwards. The last `new` of them have just been made.
    pub rows: Vec<Row>,
    pub new: usize,
}

impl Row {
    pub fn unit(index: usize, entries: impl IntoIterator<Item = (usize, i64)>) -> Row {
        Row { weights: Vector::new([(index, 1)]), effect: Vector::new(entries) }
    }

    /// The least sum of the two rows that is zero in a column where their signs differ.
    pub fn cancelling(&self, other: &Row, column: usize) -> Row {
        let [b, a] = [self, other].map(|row| row.effect.get(column).expect("it is not zero").abs());
        let mut weights = self.weights.combined(&a, &other.weights, &b);
        let mut effect = self.effect.combined(&a, &other.effect, &b);
        let divisor = weights.content();
        weights.divide(&divisor);
        effect.divide(&divisor);
        Row { weights, effect }
    }
}

/// The first column that makes fewer rows than it removes, or else the one that makes the fewest.
fn cheapest_column(rows: &[Row], columns: usize) -> Option<usize> {
    let mut signs = vec![[0usize; 2]; columns];
    for (column, entry) in rows.iter().flat_map(|row| &row.effect.0) {
        signs[*column][usize::from(entry.is_negative())] += 1;
    }
    let cost = |[a, b]: [usize; 2]| if a * b < a + b { 0 } else { a * b };
    (0..columns).filter(|&column| signs[column] != [0, 0]).min_by_key(|&column| cost(signs[column]))
}

/// The invariants, and whether they are all. If there would be more than `most` rows, the longest are left out.
pub async fn minimal_invariants(
    matrix: &[Vec<(usize, i64)>],
    columns: usize,
    most: usize,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> (Vec<Vector>, bool) {
    let first = Vec::from_iter(matrix.iter().enumerate().map(|(at, row)| Row::unit(at, row.iter().copied())));
    let mut rows = first.clone();
    let mut is_complete = true;
    steps.record(|| Step { column: None, positive: 0, negative: 0, rows: rows.clone(), new: 0 });
    while let Some(column) = cheapest_column(&rows, columns) {
        meter.spend(rows.iter().map(|row| 4 + row.effect.0.len() + row.weights.0.len()).sum()).await;
        let supports = Vec::from_iter(
            rows.iter().map(|row| FixedBitSet::from_iter(row.weights.0.iter().map(|&(index, _)| index))),
        );
        let [positive, negative] = [false, true].map(|is_negative| {
            let has_sign = |&at: &usize| {
                rows[at].effect.get(column).is_some_and(|entry| entry.is_negative() == is_negative)
            };
            let mut found = Vec::from_iter((0..rows.len()).filter(has_sign));
            sort_by_key(&mut found, |&at| rows[at].weights.0.len());
            found
        });
        let mut new = Vec::new();
        let room = most.saturating_sub(rows.len() - positive.len() - negative.len());
        // Diagonal by diagonal, so that short rows meet first.
        let diagonals = (0..positive.len() + negative.len()).flat_map(|sum| {
            ((sum + 1).saturating_sub(negative.len())..positive.len().min(sum + 1))
                .map(move |at| (at, sum - at))
        });
        for (tried, (a, b)) in diagonals.map(|(a, b)| (positive[a], negative[b])).enumerate() {
            if new.len() >= room || tried >= PAIRS_PER_ROW * most {
                is_complete = false;
                break;
            }
            let union = &supports[a] | &supports[b];
            // A sum is minimal unless a third row fits inside it.
            if (0..rows.len()).all(|other| other == a || other == b || !supports[other].is_subset(&union)) {
                new.push(rows[a].cancelling(&rows[b], column));
                meter.spend(16 * union.count_ones(..)).await;
            }
            meter.spend(rows.len() / 4).await;
        }
        rows.retain(|row| row.effect.get(column).is_none());
        let positive = positive.len();
        let negative = negative.len();
        let count = new.len();
        rows.append(&mut new);
        steps.record(|| Step { column: Some(column), positive, negative, rows: rows.clone(), new: count });
    }
    sort_by(&mut rows, |a, b| {
        let [left, right] = [a, b].map(|row| row.weights.0.iter().map(|&(index, _)| index));
        left.len().cmp(&right.len()).then_with(|| left.cmp(right))
    });
    rows.dedup_by(|a, b| a.weights == b.weights);
    let mut invariants = Vec::new();
    for Row { weights, .. } in rows {
        // With rows left out, the third row that would show a sum to be too long may be among them.
        if is_complete || is_minimal(&weights, &first, meter).await {
            invariants.push(weights);
        }
    }
    (invariants, is_complete)
}

/// An invariant is minimal if its rows are independent once one is left out. Gauss's elimination tells.
async fn is_minimal(invariant: &Vector, matrix: &[Row], meter: &Meter) -> bool {
    let mut rows = Vec::from_iter(invariant.0[1..].iter().map(|(index, _)| matrix[*index].effect.clone()));
    while let Some(pivot) = (0..rows.len()).min_by_key(|&at| rows[at].0.len()).map(|at| rows.swap_remove(at))
    {
        let Some((column, entry)) = pivot.0.first() else { return false };
        for row in &mut rows {
            if let Some(factor) = row.get(*column) {
                *row = row.combined(entry, &pivot, &-factor);
                row.divide(&row.content());
                meter.spend(8 * row.0.len()).await;
            }
        }
        meter.spend(rows.len()).await;
    }
    true
}
