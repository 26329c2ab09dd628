//! A set of unifiers of which none is an instance of another.

use super::{Goal, Problem, Search, Step};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::maude::engine::matching::Matcher;
use crate::topics::maude::syntax::module::{Signature, Term};

/// Where fewer are wanted, this many are still compared, so that those few are most general.
const COMPARED: usize = 1000;

pub struct Unifiers {
    pub all: Vec<Problem>,
    /// Every unifier is an instance of one of these.
    pub is_complete: bool,
    /// No comparison was given up.
    pub is_minimal: bool,
}

/// Whether `specific` is an instance of `general`. `None` if matching passes its limit.
pub async fn is_instance(
    signature: &Signature,
    specific: &[Term],
    general: &[Term],
    meter: &Meter,
) -> Option<bool> {
    let mut matcher = Matcher::new(signature, &|_| true);
    let found = matcher.matches(general, specific);
    meter.spend(4 * matcher.work).await;
    Some(found.ok()?.is_some())
}

/// What every instance of a term has at least. Comparing these rules out most pairs without matching.
struct Features {
    weight: usize,
    /// A bit for each operator that no instance can lose.
    operators: u64,
}

fn features(signature: &Signature, images: &[Term]) -> Vec<Features> {
    let is_identity =
        |term: &Term| signature.operators.iter().any(|operator| operator.identity.get() == Some(term));
    let bit = |term: &Term| {
        term.operator()
            .filter(|operator| operator.identity.get().is_none() && operator.builtin.is_none())
            .map_or(0, |operator| 1 << (operator.index % 64))
    };
    let bits = |image: &Term| {
        image
            .subterms()
            .filter(|part| bit(part) != 0 && !is_identity(part))
            .fold(0, |all, part| all | bit(part))
    };
    images.iter().map(|image| Features { weight: signature.weight(image), operators: bits(image) }).collect()
}

fn may_be_instance(specific: &[Features], general: &[Features]) -> bool {
    specific.iter().zip(general).all(|(specific, general)| {
        general.weight <= specific.weight && general.operators & !specific.operators == 0
    })
}

/// At most `most` unifiers, each as the images of the variables. `fresh` variables are in use already.
pub async fn unifiers(
    signature: &Signature,
    equations: &[[Term; 2]],
    variables: &[Term],
    fresh: u32,
    most: usize,
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Unifiers, Limit> {
    let goals = equations.iter().rev().cloned().map(Goal::Equal).collect();
    let current = Some(Problem { goals, images: variables.to_vec(), fresh });
    let mut search = Search { signature, current, choices: Vec::new(), tables: 0, may_repeat: false };
    let mut found = Unifiers { all: Vec::new(), is_complete: true, is_minimal: true };
    let mut known = Vec::new();
    let mut count = 0;
    'search: while let Some(new) = search.next(meter, steps).await? {
        count += 1;
        if search.may_repeat {
            known.extend(found.all[known.len()..].iter().map(|unifier| features(signature, &unifier.images)));
            let new_features = features(signature, &new.images);
            meter.spend(known.len()).await;
            for is_new_general in [false, true] {
                for index in (0..known.len()).rev() {
                    let mut pair = [(&new.images, &new_features), (&found.all[index].images, &known[index])];
                    pair.rotate_left(usize::from(is_new_general));
                    let [(specific, specific_features), (general, general_features)] = pair;
                    if !may_be_instance(specific_features, general_features) {
                        continue;
                    }
                    let answer = is_instance(signature, specific, general, meter).await;
                    found.is_minimal &= answer.is_some();
                    if answer == Some(true) {
                        steps.record(|| Step::Subsumed([specific.clone(), general.clone()]));
                        if !is_new_general {
                            continue 'search;
                        }
                        found.all.remove(index);
                        known.remove(index);
                    }
                }
            }
            known.push(new_features);
        }
        found.all.push(new);
        if found.all.len() > most && (count > COMPARED || !search.may_repeat) {
            break;
        }
    }
    found.is_complete = found.all.len() <= most;
    found.all.truncate(most);
    Ok(found)
}
