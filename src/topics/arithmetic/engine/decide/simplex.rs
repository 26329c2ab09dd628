//! The simplex method, for whether some expressions can all be at least 0 over the rationals.
//!
//! Each row says what one variable or expression is in terms of others, the columns, which are all
//! taken to be 0. While some expression is below 0, it changes places with a column that can raise it.
//! If none can, its row is a sum of the expressions that is negative: Farkas's proof. Always taking the
//! first that fits is Bland's rule, which never goes round in circles.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Values;
use crate::logic::{Linear, Name};
use crate::run::{Limit, Meter, limit};

const MAX_CELLS: usize = 4_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Variable(usize),
    Expression(usize),
}

/// The equation `scale · label = c₀ · column₀ + … + constant`. The constant is the last coefficient.
struct Row {
    label: Label,
    scale: BigInt,
    coefficients: Vec<BigInt>,
}

/// A factor for each of some expressions, such that their sum is a negative number.
pub type Factors = Vec<(usize, BigInt)>;

pub async fn simplex(expressions: &[Linear], meter: &Meter) -> Result<Result<Values, Factors>, Limit> {
    let names = expressions.iter().flat_map(|expression| &expression.terms).map(|(name, _)| name);
    let names = indexmap::IndexSet::<&Name, rustc_hash::FxBuildHasher>::from_iter(names);
    // The index of each row's constant, which is also the number of columns.
    let constant = names.len();
    if expressions.len() * constant > MAX_CELLS {
        return Err(limit!("limit.simplex", most = MAX_CELLS));
    }
    let row = |(index, expression): (usize, &Linear)| {
        let mut coefficients = vec![BigInt::zero(); constant];
        for (name, coefficient) in &expression.terms {
            coefficients[names.get_index_of(name).expect("it is named")] = coefficient.clone();
        }
        coefficients.push(expression.constant.clone());
        Row { label: Label::Expression(index), scale: BigInt::one(), coefficients }
    };
    let mut rows = Vec::from_iter(expressions.iter().enumerate().map(row));
    let mut columns = Vec::from_iter((0..constant).map(Label::Variable));
    meter.spend(rows.len() * (4 + constant / 8)).await;
    loop {
        let is_violated = |&row: &usize| {
            matches!(rows[row].label, Label::Expression(_)) && rows[row].coefficients[constant].is_negative()
        };
        let Some(violated) = (0..rows.len()).filter(is_violated).min_by_key(|&row| rows[row].label) else {
            break;
        };
        let Row { label, scale, coefficients } = &rows[violated];
        let can_raise = |&column: &usize| match columns[column] {
            Label::Variable(_) => !coefficients[column].is_zero(),
            Label::Expression(_) => coefficients[column].is_positive(),
        };
        let Some(column) = (0..constant).filter(can_raise).min_by_key(|&column| columns[column]) else {
            let parts = columns
                .iter()
                .zip(coefficients)
                .map(|(label, coefficient)| (*label, -coefficient))
                .chain([(*label, scale.clone())]);
            let factors = parts.filter_map(|(label, factor)| match label {
                Label::Expression(index) if factor.is_positive() => Some((index, factor)),
                _ => None,
            });
            return Ok(Err(factors.collect()));
        };
        meter.spend(pivot(&mut rows, violated, column)).await;
        std::mem::swap(&mut rows[violated].label, &mut columns[column]);
    }
    let value = |row: Row| match row.label {
        Label::Variable(index) => {
            Some((names[index].clone(), BigRational::new(row.coefficients[constant].clone(), row.scale)))
        }
        Label::Expression(_) => None,
    };
    Ok(Ok(rows.into_iter().filter_map(value).collect()))
}

/// Solves a row for a column, and puts that in all the others. Gives the work done.
fn pivot(rows: &mut [Row], pivot_row: usize, column: usize) -> usize {
    let mut solved = std::mem::take(&mut rows[pivot_row].coefficients);
    let scale = std::mem::replace(&mut solved[column], -&rows[pivot_row].scale);
    if scale.is_positive() {
        solved.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
    }
    let scale = scale.abs();
    let mut work = rows.len();
    for row in
        rows.iter_mut().filter(|row| row.coefficients.get(column).is_some_and(|entry| !entry.is_zero()))
    {
        let factor = std::mem::take(&mut row.coefficients[column]);
        row.scale *= &scale;
        let mut common = row.scale.clone();
        for (coefficient, added) in row.coefficients.iter_mut().zip(&solved) {
            if !scale.is_one() {
                *coefficient *= &scale;
            }
            if !added.is_zero() {
                *coefficient += added * &factor;
                work += 2;
            }
            if !common.is_one() && !coefficient.is_multiple_of(&common) {
                common = common.gcd(coefficient);
            }
        }
        if !common.is_one() {
            row.coefficients.iter_mut().chain([&mut row.scale]).for_each(|entry| *entry /= &common);
        }
        work += solved.len() / 2 * (1 + scale.bits() as usize / 32);
    }
    rows[pivot_row].coefficients = solved;
    rows[pivot_row].scale = scale;
    work
}
