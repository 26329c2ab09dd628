//! Whether a T-invariant is valid: whether its transitions can be fired just so often, with no
//! merging, from the empty marking back to it.

use rustc_hash::FxHashSet;

use super::Marking;
use crate::run::{Meter, sort_by};
use crate::topics::petri::syntax::net::{Move, Net};

const MAX_CHOICES: usize = 1000;

/// There are more ways to fire some transition than are tried.
pub struct TooMany;

/// Such a sequence, by a search in depth. Markings that differ only in their colours' names count as one.
pub async fn realisation(net: &Net, counts: Vec<usize>, meter: &Meter) -> Result<Option<Vec<Move>>, TooMany> {
    let support = Vec::from_iter((0..counts.len()).filter(|&transition| counts[transition] > 0));
    let mut pending = vec![(Marking::default(), Vec::from_iter(support.iter().map(|&it| counts[it])), None)];
    let (mut seen, mut moves) = (FxHashSet::default(), Vec::new());
    while let Some((mut marking, mut left, step)) = pending.pop() {
        moves.truncate(marking.moves);
        if let Some((at, step)) = step {
            marking.play(net, &step).expect("the marking offered it");
            left[at] -= 1;
            moves.push(step);
        }
        let mut clauses = Vec::from_iter(marking.colours.values().cloned());
        sort_by(&mut clauses, Ord::cmp);
        if !seen.insert((clauses, left.clone())) {
            continue;
        }
        let open = Vec::from_iter((0..support.len()).filter(|&at| left[at] > 0));
        if open.is_empty() {
            return Ok(Some(moves));
        }
        // A source takes nothing, so it may as well fire first.
        let source = open.iter().find(|&&at| net.transitions[support[at]].inputs.is_empty());
        for &at in source.map_or(&open[..], std::slice::from_ref).iter().rev() {
            let firings = marking.firings(net, support[at], MAX_CHOICES);
            if firings.len() == MAX_CHOICES {
                return Err(TooMany);
            }
            meter.spend(20 + 8 * marking.colours.len()).await;
            for step in firings {
                pending.push((marking.clone(), left.clone(), Some((at, step))));
                meter.spend(20 + 8 * marking.colours.len() + left.len()).await;
            }
        }
    }
    Ok(None)
}
