//! Breaking symmetry with lex-leader predicates. Swapping two atoms of one class turns an instance into
//! another that is just as good. So, reading the relations as one long binary number, the solver may be told
//! to find an instance that no swap of neighbours makes greater: the greatest of each family is one such.
//!
//! No part of the text can name an atom, so this holds for any selection of parts too. That is why
//! these clauses cannot make a core wrong.

use super::bounds::TupleIndex;
use super::{Bit, BooleanMatrix, Bounds, Circuit};

/// Only so many bits are compared for a swap. Later ones seldom decide.
const MAX_PREDICATE_LENGTH: usize = 40;

/// The gate that says that swapping the `pair` of atoms does not make the instance lexicographically greater.
pub fn lex_leader(
    circuit: &mut Circuit,
    bounds: &Bounds,
    matrices: &[&BooleanMatrix],
    pair: [TupleIndex; 2],
) -> Bit {
    let swap = |atom| pair.iter().position(|&member| member == atom).map_or(atom, |at| pair[1 - at]);
    let bits = matrices.iter().flat_map(|&matrix| {
        matrix.cells.iter().filter_map(move |&(tuple, bit)| {
            let image = bounds
                .atoms_of(tuple, matrix.arity)
                .fold(0, |start, atom| start * bounds.universe_size() + swap(atom));
            (tuple < image)
                .then(|| (bit, matrix.get(image)))
                .filter(|(original, swapped)| original != swapped)
        })
    });
    let mut are_equal_so_far = Bit::TRUE;
    let mut conditions = Vec::new();
    for (original, swapped) in bits.take(MAX_PREDICATE_LENGTH) {
        conditions.push(circuit.any([!are_equal_so_far, original, !swapped]));
        let is_not_greater = circuit.or(!original, swapped);
        are_equal_so_far = circuit.and(are_equal_so_far, is_not_greater);
    }
    circuit.all(conditions)
}
