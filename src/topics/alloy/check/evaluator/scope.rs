//! Checking an instance against its scope and its orders. The engine builds these into its bounds, so no
//! formula states them.

use std::collections::BTreeSet;

use super::{Evaluator, starting_with};
use crate::topics::alloy::syntax::relational::{Atom, INTEGERS, RelationId};

impl Evaluator<'_> {
    pub fn has_size(&self, signature: RelationId, atoms: usize, is_exact: bool) -> bool {
        let size = self.instance.relations[signature.0].len();
        if is_exact { size == atoms } else { size <= atoms }
    }

    /// Whether `Int` is all that this many bits can hold, in two's complement.
    pub fn has_integers(&self, bitwidth: usize) -> bool {
        let half = (1i64 << bitwidth) / 2;
        let wanted = (-half..half).map(|value| vec![Atom::Integer(value)]);
        self.instance.bitwidth as usize == bitwidth
            && self.instance.relations[INTEGERS.0].iter().cloned().eq(wanted)
    }

    /// Whether the path from `first` along `next` visits each atom of the signature once, and uses all of `next`.
    pub fn is_total_order(&self, order: [RelationId; 3]) -> bool {
        let [signature, first, next] = order.map(|id| &self.instance.relations[id.0]);
        let successor = |atom: &Atom| starting_with(next, *atom).next().map(|pair| pair[1]);
        let path = std::iter::successors(first.first().map(|atom| atom[0]), successor);
        let visited = BTreeSet::from_iter(path.take(signature.len()).map(|atom| vec![atom]));
        visited == *signature
            && first.len() == signature.len().min(1)
            && next.len() == signature.len().saturating_sub(1)
    }
}
