//! Whether a T-invariant is valid: whether its transitions can be fired just so often, with no
//! merging, from the empty marking back to it.

use rustc_hash::FxHashSet;

use super::Marking;
use crate::run::{Meter, sort_by};
use crate::topics::petri::syntax::net::{Move, Net};

const MAX_CHOICES: usize = 1000;

/// There are more ways to fire some transition than are tried.
pub struct TooManyChoices;

/// A sequence that fires each transition as often as `counts` says, by depth-first search. Markings that differ
/// only in their colours' names count as one.
pub async fn realisation(
    net: &Net,
    counts: Vec<usize>,
    meter: &Meter,
) -> Result<Option<Vec<Move>>, TooManyChoices> {
    let support = Vec::from_iter((0..counts.len()).filter(|&transition| counts[transition] > 0));
    let mut pending = vec![(
        Marking::default(),
        Vec::from_iter(support.iter().map(|&transition| counts[transition])),
        None,
    )];
    let mut seen = FxHashSet::default();
    let mut moves = Vec::new();
    while let Some((mut marking, mut remaining, step)) = pending.pop() {
        moves.truncate(marking.moves);
        if let Some((at, step)) = step {
            marking.play(net, &step).expect("the marking offered it");
            remaining[at] -= 1;
            moves.push(step);
        }
        let mut clauses = Vec::from_iter(marking.colours.values().cloned());
        sort_by(&mut clauses, Ord::cmp);
        if !seen.insert((clauses, remaining.clone())) {
            continue;
        }
        let open = Vec::from_iter((0..support.len()).filter(|&at| remaining[at] > 0));
        if open.is_empty() {
            return Ok(Some(moves));
        }
        // A source takes nothing, so it may as well fire first.
        let source = open.iter().find(|&&at| net.transitions[support[at]].inputs.is_empty());
        for &at in source.map_or(&open[..], std::slice::from_ref).iter().rev() {
            let firings = marking.firings(net, support[at], MAX_CHOICES);
            if firings.len() == MAX_CHOICES {
                return Err(TooManyChoices);
            }
            meter.spend(20 + 8 * marking.colours.len()).await;
            for step in firings {
                pending.push((marking.clone(), remaining.clone(), Some((at, step))));
                meter.spend(20 + 8 * marking.colours.len() + remaining.len()).await;
            }
        }
    }
    Ok(None)
}
