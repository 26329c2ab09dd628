//! Breaking symmetry. Swapping two atoms of one class turns an instance into another that is just as
//! good. So, reading the relations as one long binary number, the solver may be told to find an
//! instance that no swap of neighbours makes greater: the greatest of each family is one such.
//!
//! No part of the text can name an atom, so this holds for any selection of parts too. That is why
//! these clauses cannot make a core wrong.

use super::bounds::Tuple;
use super::{Bit, Bounds, Circuit, Matrix};

/// Only so many digits are compared for a swap. Later ones seldom decide.
const DIGITS: usize = 40;

pub fn break_symmetry(circuit: &mut Circuit, bounds: &Bounds, matrices: &[&Matrix], pair: [Tuple; 2]) -> Bit {
    let swap = |atom| pair.iter().position(|&it| it == atom).map_or(atom, |at| pair[1 - at]);
    let digits = matrices.iter().flat_map(|&matrix| {
        matrix.cells.iter().filter_map(move |&(tuple, bit)| {
            let image =
                bounds.digits(tuple, matrix.arity).fold(0, |start, atom| start * bounds.size() + swap(atom));
            (tuple < image).then(|| (bit, matrix.get(image))).filter(|(own, other)| own != other)
        })
    });
    let (mut are_equal_so_far, mut conditions) = (Bit::TRUE, Vec::new());
    for (own, swapped) in digits.take(DIGITS) {
        conditions.push(circuit.any([!are_equal_so_far, own, !swapped]));
        let is_not_greater = circuit.or(!own, swapped);
        are_equal_so_far = circuit.and(are_equal_so_far, is_not_greater);
    }
    circuit.all(conditions)
}
