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
        matches!(moves.last(), Some(Move::Fire { .. }))
            && tokens.iter().all(|&(_, colour)| colour != moves.len())
    })
}

/// The place and the colour of each token that is left, if the moves are legal.
pub fn replay(net: &Net, moves: &[Move]) -> Option<Vec<(usize, usize)>> {
    let mut tokens = Vec::<(usize, usize)>::new();
    for (step, number) in moves.iter().zip(1..) {
        match step {
            Move::Fire { transition, colours } => {
                let transition = net.transitions.get(*transition)?;
                let are_distinct = (0..colours.len()).all(|at| !colours[..at].contains(&colours[at]));
                if !are_distinct || colours.len() != transition.inputs.len() {
                    return None;
                }
                for (&(place, _), &colour) in transition.inputs.iter().zip(colours) {
                    tokens.swap_remove(tokens.iter().position(|&token| token == (place, colour))?);
                }
                for (_, colour) in &mut tokens {
                    if colours.contains(colour) {
                        *colour = number;
                    }
                }
                tokens.extend(transition.outputs.iter().map(|&(place, _)| (place, number)));
            }
            Move::Merge { place, colour } => {
                let before = tokens.len();
                tokens.retain(|&token| token != (*place, *colour));
                tokens.push((*place, *colour));
                if tokens.len() >= before {
                    return None;
                }
            }
        }
    }
    Some(tokens)
}

/// Whether the weights are positive, and these multiples of the rows add up to zero.
pub fn is_invariant(rows: &[Vec<(usize, i64)>], weights: &[(usize, BigInt)]) -> bool {
    let mut sums = FxHashMap::<usize, BigInt>::default();
    for (row, weight) in weights {
        for (column, entry) in &rows[*row] {
            *sums.entry(*column).or_default() += weight * entry;
        }
    }
    !weights.is_empty()
        && weights.iter().all(|(_, weight)| weight.is_positive())
        && sums.values().all(BigInt::is_zero)
}
