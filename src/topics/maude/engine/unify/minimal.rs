//! A set of unifiers of which none is an instance of another.

use super::{Goal, Problem, Search, Step};
use crate::run::{Limit, Meter, Recorder};
use crate::topics::maude::engine::matching::Matcher;
use crate::topics::maude::syntax::algebra::{Algebra, Term};

/// Where fewer are wanted, this many are still compared, so that those few are most general.
const COMPARED: usize = 1000;

pub struct Unifiers {
    pub all: Vec<Problem>,
    /// Every unifier is an instance of one of these.
    pub is_complete: bool,
    /// No comparison was given up.
    pub is_minimal: bool,
}

/// It gives no answer if matching passes its limit.
pub async fn is_instance(
    algebra: &Algebra,
    specific: &[Term],
    general: &[Term],
    meter: &Meter,
) -> Option<bool> {
    let mut matcher = Matcher::new(algebra, &|_| true);
    let found = matcher.matches(general, specific);
    meter.spend(4 * matcher.work).await;
    Some(found.ok()?.is_some())
}

/// What an instance of each image has at least: its weight, and a bit for each constant in it.
fn features(algebra: &Algebra, images: &[Term]) -> Vec<(usize, u64)> {
    let is_identity = |term: &Term| algebra.operators.iter().any(|it| it.identity.get() == Some(term));
    let bit = |it: &Term| {
        it.operator()
            .filter(|it| it.identity.get().is_none() && it.builtin.is_none())
            .map_or(0, |it| 1 << (it.index % 64))
    };
    let bits = |image: &Term| {
        image.subterms().filter(|it| bit(it) != 0 && !is_identity(it)).fold(0, |all, it| all | bit(it))
    };
    images.iter().map(|image| (algebra.weight(image), bits(image))).collect()
}

/// At most `most` unifiers, each as the images of the variables.
pub async fn unifiers(
    algebra: &Algebra,
    equations: &[[Term; 2]],
    variables: &[Term],
    [fresh, most]: [usize; 2],
    meter: &Meter,
    steps: &mut Recorder<'_, Step>,
) -> Result<Unifiers, Limit> {
    let goals = equations.iter().rev().cloned().map(Goal::Equal).collect();
    let current = Some(Problem { goals, images: variables.to_vec(), fresh: fresh as u32 });
    let mut search = Search { algebra, current, choices: Vec::new(), tables: 0, may_repeat: false };
    let (mut found, mut known) =
        (Unifiers { all: Vec::new(), is_complete: true, is_minimal: true }, Vec::new());
    let mut count = 0;
    'search: while let Some(new) = search.next(meter, steps).await? {
        count += 1;
        if search.may_repeat {
            known.extend(found.all[known.len()..].iter().map(|it| features(algebra, &it.images)));
            let own = features(algebra, &new.images);
            let is_within = |a: &[(usize, u64)], b: &[(usize, u64)]| {
                a.iter().zip(b).all(|(a, b)| a.0 <= b.0 && a.1 & !b.1 == 0)
            };
            meter.spend(known.len()).await;
            for is_new_general in [false, true] {
                for index in (0..known.len()).rev() {
                    let mut pair = [(&new.images, &own), (&found.all[index].images, &known[index])];
                    pair.rotate_left(usize::from(is_new_general));
                    let [specific, general] = pair;
                    if !is_within(general.1, specific.1) {
                        continue;
                    }
                    let answer = is_instance(algebra, specific.0, general.0, meter).await;
                    found.is_minimal &= answer.is_some();
                    if answer == Some(true) {
                        steps.record(|| Step::Subsumed([specific.0.clone(), general.0.clone()]));
                        if !is_new_general {
                            continue 'search;
                        }
                        (_, _) = (found.all.remove(index), known.remove(index));
                    }
                }
            }
            known.push(own);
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
