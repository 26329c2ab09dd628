//! No finite set is nested within itself. A member has a lower rank than its set, a subset has no higher
//! rank, and the domain of a relation that is not empty has a lower one. So these orderings may form no
//! cycle.

use rustc_hash::{FxHashMap, FxHashSet};

use super::members::Members;
use super::store::Store;
use crate::topics::sets::syntax::{Constraint, Kind, Term};

/// The places of two arguments of which the first has no higher rank, and whether it has a lower one if there
/// is any member.
fn orderings(kind: Kind) -> (&'static [[usize; 2]], bool) {
    match kind {
        Kind::In | Kind::Id => (&[[0, 1]], true),
        Kind::Dom | Kind::Ran => (&[[1, 0]], true),
        Kind::Subset => (&[[0, 1]], false),
        Kind::Un => (&[[0, 2], [1, 2]], false),
        Kind::Inters => (&[[2, 0], [2, 1]], false),
        Kind::Diff | Kind::Rres | Kind::Rares => (&[[2, 0]], false),
        Kind::Dres | Kind::Dares => (&[[2, 1]], false),
        Kind::Inv => (&[[0, 1], [1, 0]], false),
        _ => (&[], false),
    }
}

/// A constraint that closes such a cycle.
pub fn find_cycle<'s>(store: &'s Store, members: &Members) -> Option<&'s Constraint> {
    let mut above = FxHashMap::<&Term, Vec<&Term>>::default();
    let mut strict = Vec::new();
    for constraint in store.kept.iter().filter(|constraint| constraint.holds) {
        let (places, is_strict) = orderings(constraint.kind);
        for [low, high] in places.iter().map(|pair| pair.map(|at| &constraint.arguments[at])) {
            let sets = Vec::from_iter(
                low.variables().filter(|variable| high.is_variable() && store.sorts.contains_key(*variable)),
            );
            let is_strict =
                !sets.is_empty() && is_strict && [low, high].iter().any(|set| !members.of(set).is_empty());
            for variable in sets {
                above.entry(variable).or_default().push(high);
                let is_inside = low.as_set().is_some_and(|set| set.rest.as_ref() != Some(variable));
                if is_strict || is_inside && constraint.kind == Kind::In {
                    strict.push((variable, high, constraint));
                }
            }
        }
    }
    let reaches = |from: &'s Term, to: &Term| {
        let mut pending = vec![from];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                pending.extend(above.get(next).into_iter().flatten());
            }
        }
        seen.contains(to)
    };
    strict.into_iter().find(|(low, high, _)| reaches(high, low)).map(|(.., constraint)| constraint)
}
