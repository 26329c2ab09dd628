//! Hyper-resolution: all the literals of one sign are resolved out of a clause, the *nucleus*, at once.
//! Its partners, the *electrons*, have only literals of the other sign, `keep`. So has the result.

use super::Step;
use super::saturation::Saturation;
use crate::logic::{Literal, remove_duplicates};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::sat::engine::ClauseId;

/// The electron that was chosen against one literal of the nucleus.
struct Choice {
    /// Its index among the candidates for that literal.
    candidate: usize,
    /// How long the resolvent was without it.
    length_before: usize,
}

/// The given clause is a nucleus, or else an electron for each nucleus that it clashes with.
pub async fn add_hyper_resolvents(
    given: ClauseId,
    keep: bool,
    set: &mut Saturation,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    if !set.is_electron(given, keep) {
        return resolve_nucleus(given, None, keep, set, meter, steps).await;
    }
    for literal in set.literals(given).to_vec() {
        if set.is_eligible(given, literal) {
            for nucleus in set.processed_with(!literal) {
                resolve_nucleus(nucleus, Some((literal, given)), keep, set, meter, steps).await?;
            }
        }
    }
    Ok(())
}

/// Tries every choice of an electron for each literal that the nucleus must lose, by backtracking.
/// A choice is given up as soon as what it has put into the resolvent is subsumed. `fixed` is an
/// electron that must be used, with the literal on which it clashes.
async fn resolve_nucleus(
    nucleus: ClauseId,
    fixed: Option<(Literal, ClauseId)>,
    keep: bool,
    set: &mut Saturation,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<(), Limit> {
    let (mut resolvent, targets): (Vec<Literal>, Vec<Literal>) =
        set.literals(nucleus).iter().partition(|literal| literal.is_positive() == keep);
    let mut candidates = Vec::new();
    meter.spend(targets.len() + resolvent.len()).await;
    for &target in &targets {
        let mut electrons = match fixed {
            Some((literal, electron)) if literal == !target => vec![electron],
            _ => set.processed_with(!target),
        };
        electrons.retain(|&id| set.is_electron(id, keep) && set.is_eligible(id, !target));
        meter.spend(set.take_work()).await;
        if electrons.is_empty() {
            return Ok(());
        }
        candidates.push(electrons);
    }
    let mut chosen: Vec<Choice> = Vec::new();
    let mut next = 0;
    while set.is_live(nucleus) {
        meter.spend(set.take_work()).await;
        let depth = chosen.len();
        if let Some(&electron) = candidates.get(depth).and_then(|electrons| electrons.get(next)) {
            chosen.push(Choice { candidate: next, length_before: resolvent.len() });
            resolvent.extend(set.literals(electron).iter().filter(|&&literal| literal != !targets[depth]));
            remove_duplicates(&mut resolvent);
            if set.is_live(electron) && !set.subsumes(&resolvent) {
                next = 0;
                continue;
            }
        } else if depth == targets.len() {
            let electrons = chosen.iter().zip(&candidates).map(|(choice, among)| among[choice.candidate]);
            let premises: Vec<ClauseId> = electrons.chain([nucleus]).collect();
            let pivots = targets.iter().map(|target| target.variable()).collect();
            set.derive(resolvent.clone(), &premises, pivots, steps)?;
        }
        let Some(undone) = chosen.pop() else { break };
        resolvent.truncate(undone.length_before);
        next = undone.candidate + 1;
    }
    Ok(())
}
