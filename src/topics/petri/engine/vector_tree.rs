//! A T-invariant from a derivation. Each clause gets a sum of transitions that has tokens only where the
//! clause has. Nothing is merged in a sum, so a transition is taken as often as it needs to cancel
//! what a merge had hidden. The empty clause then gets a sum that is zero.

use num_traits::Signed;

use super::{Derivation, Row};
use crate::run::Meter;
use crate::topics::petri::syntax::net::Net;

/// A sum for each clause of the derivation.
pub async fn vector_tree(net: &Net, derivation: &Derivation, meter: &Meter) -> Vec<Row> {
    let mut sums: Vec<Row> = Vec::new();
    for clause in &derivation.clauses {
        let transition = &net.transitions[clause.transition];
        let mut sum = Row::unit(clause.transition, transition.arcs());
        for (&(place, _), &electron) in transition.inputs.iter().zip(&clause.electrons) {
            if sums[electron].effect.get(place).is_none() {
                // The electron's sum has done without this token, and so serves as it is.
                sum = sums[electron].clone();
                break;
            }
            if sum.effect.get(place).is_some_and(Signed::is_negative) {
                sum = sum.cancelling(&sums[electron], place);
            }
            meter.spend(8 * sum.weights.0.len()).await;
        }
        sums.push(sum);
    }
    sums
}
