//! The minimal solutions in natural numbers of homogeneous linear equations, after Contejean and Devie.
//!
//! A vector that is no solution has a defect: what the left sides come to. It is raised only in an unknown
//! that turns the defect back towards 0, and is dropped once it is above a solution. That always ends.

use fixedbitset::FixedBitSet;

use crate::run::{Limit, Meter, limit};

const MAX_CELLS: usize = 5_000_000;

#[derive(Clone)]
struct Candidate {
    values: Vec<u32>,
    defect: Vec<i64>,
    /// The unknowns that may not be raised, since an earlier candidate covers that.
    frozen: FixedBitSet,
}

/// Each unknown is given by its coefficient in each equation. Once an unknown is positive, those in its
/// `excludes` stay as they are.
pub async fn basis(
    unknowns: &[Vec<i64>],
    excludes: &[FixedBitSet],
    meter: &Meter,
) -> Result<Vec<Vec<u32>>, Limit> {
    let count = unknowns.len();
    let mut basis = Vec::<Vec<u32>>::new();
    let defect = vec![0; unknowns.first().map_or(0, Vec::len)];
    let mut level =
        vec![Candidate { values: vec![0; count], defect, frozen: FixedBitSet::with_capacity(count) }];
    while !level.is_empty() {
        let mut next = Vec::new();
        for mut candidate in level {
            let is_origin = candidate.values.iter().all(|&value| value == 0);
            for (index, coefficients) in unknowns.iter().enumerate() {
                let turn: i64 = coefficients.iter().zip(&candidate.defect).map(|(a, b)| a * b).sum();
                if turn >= 0 && !is_origin || candidate.frozen.contains(index) {
                    continue;
                }
                let mut raised = candidate.clone();
                raised.values[index] += 1;
                for (sum, coefficient) in raised.defect.iter_mut().zip(coefficients) {
                    *sum += coefficient;
                }
                raised.frozen.union_with(&excludes[index]);
                candidate.frozen.insert(index);
                let is_below = |solution: &Vec<u32>| {
                    solution[index] == raised.values[index]
                        && solution.iter().zip(&raised.values).all(|(a, b)| a <= b)
                };
                if !basis.iter().any(is_below) {
                    next.push(raised);
                }
                meter.spend(count + basis.len() / 4).await;
            }
            if (next.len() + basis.len()) * (count + 20) > MAX_CELLS {
                return Err(limit!("limit.diophantine", most = MAX_CELLS));
            }
        }
        let (solved, open): (Vec<_>, _) =
            next.into_iter().partition(|candidate| candidate.defect.iter().all(|&sum| sum == 0));
        basis.extend(solved.into_iter().map(|candidate| candidate.values));
        level = open;
    }
    Ok(basis)
}
