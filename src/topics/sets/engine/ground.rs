//! Constraints on sets that are known. Nothing here needs a search, and nothing is worse than `n log n` in
//! the sets that go in and come out.

use super::store::MAX_STORE;
use crate::topics::sets::syntax::{Constraint, Kind, Run, Set, Term};

/// An interval or a composition would give more elements than a store may have constraints.
pub struct TooLarge;

/// The pairs of a known relation, in order. `None` if it has other elements.
pub fn pairs(relation: &Term) -> Option<Vec<&[Term; 2]>> {
    relation
        .as_set()
        .filter(|set| set.runs.is_empty() && set.rest.is_none())?
        .elements
        .iter()
        .map(Term::as_pair)
        .collect()
}

pub fn union(a: &Term, b: &Term) -> Option<Term> {
    let a = a.as_set().filter(|set| set.rest.is_none())?;
    Some(Term::set(a.elements.clone(), a.runs.clone(), Some(b.clone())))
}

fn difference(a: &Set, b: &Set) -> Term {
    let points = b.elements.iter().filter_map(Term::as_integer).map(|value| [value.clone(), value.clone()]);
    let mut holes = Vec::from_iter(points.chain(b.runs.iter().cloned()).filter(|_| !a.runs.is_empty()));
    holes.sort();
    let mut runs = Vec::<Run>::new();
    for [low, high] in &a.runs {
        let mut start = low.clone();
        for [from, to] in
            holes[holes.partition_point(|hole| hole[1] < *low)..].iter().take_while(|hole| hole[0] <= *high)
        {
            runs.push([std::mem::replace(&mut start, to + 1u8), from - 1u8]);
        }
        runs.push([start, high.clone()]);
    }
    Term::set(a.elements.iter().filter(|element| !b.lists(element)).cloned().collect(), runs, None)
}

fn intersection(a: &Set, b: &Set) -> Option<Term> {
    Some(difference(a, difference(a, b).as_set()?))
}

/// The pairs whose part on this side is in the set if `is_kept`, and otherwise the other pairs.
fn restricted(relation: &Term, side: usize, set: &Term, is_kept: bool) -> Option<Term> {
    let set = set.as_set()?;
    Some(Term::listing(
        pairs(relation)?
            .into_iter()
            .filter(|pair| set.lists(&pair[side]) == is_kept)
            .map(|[x, y]| Term::pair(x, y)),
    ))
}

fn projected(relation: &Term, side: usize) -> Option<Term> {
    Some(Term::listing(pairs(relation)?.into_iter().map(|pair| pair[side].clone())))
}

fn composed(first: &[&[Term; 2]], second: &[&[Term; 2]]) -> Result<Term, TooLarge> {
    let mut all = Vec::new();
    for [x, y] in first {
        let following =
            second[second.partition_point(|pair| pair[0] < *y)..].iter().take_while(|pair| pair[0] == *y);
        all.extend(following.map(|[_, z]| Term::pair(x, z)));
        if all.len() > MAX_STORE {
            return Err(TooLarge);
        }
    }
    Ok(Term::listing(all))
}

/// The last argument of an operation. There is none if the others are not of its sorts.
pub fn result(kind: Kind, inputs: &[Term]) -> Result<Option<Term>, TooLarge> {
    let (a, b) = (&inputs[0], &inputs[inputs.len() - 1]);
    let sets = a.as_set().zip(b.as_set());
    Ok(match kind {
        Kind::Un => sets.and_then(|_| union(a, b)),
        Kind::Inters => sets.and_then(|(a, b)| intersection(a, b)),
        Kind::Diff => sets.map(|(a, b)| difference(a, b)),
        Kind::Size => a.as_set().map(|set| Term::integer(set.count())),
        Kind::Dom | Kind::Ran => projected(a, usize::from(kind == Kind::Ran)),
        Kind::Comp => pairs(a).zip(pairs(b)).map(|(a, b)| composed(&a, &b)).transpose()?,
        Kind::Inv => pairs(a).map(|all| Term::listing(all.into_iter().map(|[x, y]| Term::pair(y, x)))),
        Kind::Id => {
            let all = a.as_set().map(|set| set.expanded(MAX_STORE).ok_or(TooLarge)).transpose()?;
            all.map(|all| Term::listing(all.iter().map(|x| Term::pair(x, x))))
        }
        Kind::Dres | Kind::Dares => restricted(b, 0, a, kind == Kind::Dres),
        Kind::Rres | Kind::Rares => restricted(a, 1, b, kind == Kind::Rres),
        Kind::Rimg => restricted(a, 0, b, true).and_then(|restriction| projected(&restriction, 1)),
        Kind::Oplus => projected(b, 0).and_then(|domain| union(&restricted(a, 0, &domain, false)?, b)),
        _ => unreachable!("it is an operation"),
    })
}

/// Evaluates a constraint whose arguments have no variables, and are of its sorts.
pub fn holds(constraint: &Constraint) -> Result<bool, TooLarge> {
    let arguments = &*constraint.arguments;
    let (a, b) = (&arguments[0], &arguments[arguments.len() - 1]);
    let is_empty = |set: Option<Term>| set == Some(Term::listing([]));
    let is_function =
        || pairs(a).is_some_and(|all| all.windows(2).all(|adjacent| adjacent[0][0] != adjacent[1][0]));
    let is_true = match constraint.kind {
        Kind::Equal | Kind::Is => a == b,
        Kind::Less => a < b,
        Kind::AtMost => a <= b,
        Kind::In => b.as_set().is_some_and(|set| set.lists(a)),
        Kind::Set => a.as_set().is_some(),
        Kind::Integer => a.as_integer().is_some(),
        Kind::Pair => a.as_pair().is_some(),
        Kind::Subset => is_empty(result(Kind::Diff, arguments)?),
        Kind::Disj => is_empty(result(Kind::Inters, arguments)?),
        Kind::Rel => pairs(a).is_some(),
        Kind::Pfun => is_function(),
        Kind::Apply => {
            is_function() && a.as_set().is_some_and(|set| set.lists(&Term::pair(&arguments[1], b)))
        }
        Kind::Id if a.as_set().map(Set::count) != b.as_set().map(Set::count) => false,
        kind => result(kind, &arguments[..arguments.len() - 1])?.as_ref() == Some(b),
    };
    Ok(is_true == constraint.holds)
}
