//! The token game replayed on a plain list of tokens, and vectors multiplied out.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

#[cfg(test)]
mod tests;

use crate::topics::petri::syntax::net::{Move, Net};

/// Whether the moves are legal from the empty marking, and the last leaves no token of its colour.
pub fn derives_empty_clause(net: &Net, moves: &[Move]) -> bool {
    replay(net, moves).is_some_and(|tokens| {
        matches!(moves.last(), Some(Move::Fire { .. })) && tokens.iter().all(|token| token.1 != moves.len())
    })
}

/// The place and the colour of each token that is left, if the moves are legal.
pub fn replay(net: &Net, moves: &[Move]) -> Option<Vec<(usize, usize)>> {
    let mut tokens = Vec::<(usize, usize)>::new();
    for (step, number) in moves.iter().zip(1..) {
        match step {
            Move::Fire { transition, colours } => {
                let transition = net.transitions.get(*transition)?;
                let differ = (0..colours.len()).all(|at| !colours[..at].contains(&colours[at]));
                (differ && colours.len() == transition.inputs.len()).then_some(())?;
                for (&(place, _), &colour) in transition.inputs.iter().zip(colours) {
                    tokens.swap_remove(tokens.iter().position(|&token| token == (place, colour))?);
                }
                tokens
                    .iter_mut()
                    .filter(|token| colours.contains(&token.1))
                    .for_each(|token| token.1 = number);
                tokens.extend(transition.outputs.iter().map(|&(place, _)| (place, number)));
            }
            Move::Merge { place, colour } => {
                let before = tokens.len();
                tokens.retain(|&token| token != (*place, *colour));
                tokens.push((*place, *colour));
                (tokens.len() < before).then_some(())?;
            }
        }
    }
    Some(tokens)
}

/// Whether the weights are positive, and these multiples of the rows add up to zero.
pub fn is_invariant(rows: &[Vec<(usize, i64)>], weights: &[(usize, BigInt)]) -> bool {
    let mut sums = FxHashMap::<usize, BigInt>::default();
    for (row, weight) in weights {
        rows[*row].iter().for_each(|(column, entry)| *sums.entry(*column).or_default() += weight * entry);
    }
    !weights.is_empty() && weights.iter().all(|it| it.1.is_positive()) && sums.values().all(BigInt::is_zero)
}
