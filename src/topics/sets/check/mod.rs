//! Whether a goal about sets is true for some values, by the definition of each constraint, element by
//! element.
//!
//! A long run of integers is not gone through: between two neighbouring ends of runs, or listed integers, all
//! integers are in just the same sets.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use crate::topics::sets::syntax::{Constraint, Goal, Kind, Set, Shape, Sort, Term};

type Relation<'a> = BTreeSet<(&'a Term, &'a Term)>;

/// `values` has every variable of the goal.
pub fn is_satisfied(goal: &Goal, values: &BTreeMap<Term, Term>) -> bool {
    match goal {
        Goal::All(parts) => parts.iter().all(|part| is_satisfied(part, values)),
        Goal::Any(parts) => parts.iter().any(|part| is_satisfied(part, values)),
        Goal::Atom(constraint) => {
            let known = constraint.map(|argument| {
                argument.map_variables(&mut |variable| values.get(variable).unwrap_or(variable).clone())
            });
            let has_sort = |(term, sort): (&Term, Sort)| match sort {
                _ if !term.is_ground() => false,
                Sort::Any => true,
                Sort::Integer => term.as_integer().is_some(),
                Sort::Set | Sort::Relation => term.as_set().is_some(),
            };
            known.sorted().all(has_sort) && is_true(&known).unwrap_or(false) == known.holds
        }
    }
}

/// Enough elements to tell any of these sets apart.
fn samples(sets: &[Term]) -> Vec<Term> {
    let sets = || sets.iter().filter_map(Term::as_set);
    let listed = sets().flat_map(|set| &set.elements);
    let ends =
        sets().flat_map(|set| set.runs.iter().flatten()).chain(listed.clone().filter_map(Term::as_integer));
    ends.flat_map(|end| [-1, 0, 1].map(|step| Term::integer(end + step))).chain(listed.cloned()).collect()
}

fn has(set: &Term, element: &Term) -> bool {
    set.as_set().is_some_and(|set| set.lists(element))
}

fn relation(term: &Term) -> Option<Relation<'_>> {
    let Shape::Set(Set { elements, runs, .. }) = term.shape() else { return None };
    elements
        .iter()
        .map(|element| element.as_pair().map(|[x, y]| (x, y)))
        .collect::<Option<_>>()
        .filter(|_| runs.is_empty())
}

fn is_exactly<'a>(set: &Term, elements: impl Iterator<Item = &'a Term>) -> bool {
    let elements = BTreeSet::from_iter(elements);
    elements.iter().all(|element| has(set, element))
        && set.as_set().is_some_and(|set| set.count() == BigInt::from(elements.len()))
}

/// The truth of the positive constraint, or `None` if a set that has to be a relation is not one.
fn is_true(Constraint { kind, arguments, .. }: &Constraint) -> Option<bool> {
    let [a, b, c] = [0, 1, 2].map(|at| &arguments[at.min(arguments.len() - 1)]);
    let always = |test: fn(bool, bool, bool) -> bool| {
        samples(arguments).iter().all(|x| test(has(a, x), has(b, x), has(c, x)))
    };
    let is_function =
        |pairs: &Relation| BTreeSet::from_iter(pairs.iter().map(|&(x, _)| x)).len() == pairs.len();
    let filtered = |whole, test: &dyn Fn(&Term, &Term) -> bool| {
        Some(relation(whole)?.into_iter().filter(|(x, y)| test(x, y)).eq(relation(c)?))
    };
    Some(match kind {
        Kind::Equal | Kind::Is => a == b,
        Kind::In => has(b, a),
        Kind::Less => a.as_integer()? < b.as_integer()?,
        Kind::AtMost => a.as_integer()? <= b.as_integer()?,
        Kind::Set => matches!(a.shape(), Shape::Set(_)),
        Kind::Integer => matches!(a.shape(), Shape::Integer(_)),
        Kind::Pair => matches!(a.shape(), Shape::Pair(_)),
        Kind::Subset => always(|a, b, _| !a || b),
        Kind::Disj => always(|a, b, _| !(a && b)),
        Kind::Un => always(|a, b, c| c == (a || b)),
        Kind::Inters => always(|a, b, c| c == (a && b)),
        Kind::Diff => always(|a, b, c| c == (a && !b)),
        Kind::Size => a.as_set()?.count() == *b.as_integer()?,
        Kind::Rel => relation(a).is_some(),
        Kind::Pfun => is_function(&relation(a)?),
        Kind::Apply => is_function(&relation(a)?) && relation(a)?.contains(&(b, c)),
        Kind::Dom => is_exactly(b, relation(a)?.into_iter().map(|(x, _)| x)),
        Kind::Ran => is_exactly(b, relation(a)?.into_iter().map(|(_, y)| y)),
        Kind::Inv => relation(a)?.into_iter().map(|(x, y)| (y, x)).collect::<Relation>() == relation(b)?,
        Kind::Id => {
            relation(b)?.iter().all(|(x, y)| x == y)
                && is_exactly(a, relation(b)?.into_iter().map(|(x, _)| x))
        }
        Kind::Dres => filtered(b, &|x, _| has(a, x))?,
        Kind::Dares => filtered(b, &|x, _| !has(a, x))?,
        Kind::Rres => filtered(a, &|_, y| has(b, y))?,
        Kind::Rares => filtered(a, &|_, y| !has(b, y))?,
        Kind::Rimg => is_exactly(c, relation(a)?.into_iter().filter(|(x, _)| has(b, x)).map(|(_, y)| y)),
        Kind::Comp => {
            let mut images = BTreeMap::<&Term, Vec<&Term>>::new();
            for (y, z) in relation(b)? {
                images.entry(y).or_default().push(z);
            }
            let through = relation(a)?
                .into_iter()
                .flat_map(|(x, y)| images.get(y).into_iter().flatten().map(move |&z| (x, z)));
            through.collect::<Relation>() == relation(c)?
        }
        Kind::Oplus => {
            let new = relation(b)?;
            let overridden = BTreeSet::from_iter(relation(b)?.into_iter().map(|(x, _)| x));
            relation(a)?.into_iter().filter(|(x, _)| !overridden.contains(x)).chain(new).collect::<Relation>()
                == relation(c)?
        }
    })
}
