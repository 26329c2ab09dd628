//! Turning constraints into bindings. If a set can have only a few members, each is chosen or not, and the
//! set is then written out. This changes how solutions read, and not whether there are any.

use rustc_hash::FxHashSet;

use super::ground;
use super::members::{Members, is_compared_pairwise, listed};
use super::store::Store;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Sort, Term, sorts_within};

const MAX_CANDIDATES: usize = 64;

impl Store {
    /// A variable, and terms among which all its members are.
    fn bound<'c>(&self, constraint: &'c Constraint, members: &Members) -> Option<(&'c Term, Vec<Term>)> {
        let within = |set: &'c Term, whole: &Term| {
            Some((set, listed(whole).filter(|all| set.is_variable() && all.len() <= MAX_CANDIDATES)?))
        };
        let determined = |set: &'c Term, by: &[&Term]| {
            (set.is_variable() && by.iter().all(|input| listed(input).is_some()))
                .then(|| (set, members.of(set)))
        };
        match (constraint.kind, &*constraint.arguments) {
            (Kind::Subset, [a, b]) => within(a, b),
            (Kind::Un, [a, b, c]) => within(a, c).or_else(|| within(b, c)),
            (Kind::Inters, [a, b, c]) => {
                determined(c, &[a, b]).or_else(|| within(c, a)).or_else(|| within(c, b))
            }
            (Kind::Diff, [a, b, c]) => {
                determined(c, &[a, b]).or_else(|| within(c, a)).or_else(|| within(a, &ground::union(b, c)?))
            }
            (Kind::Dres | Kind::Dares, [a, r, s]) | (Kind::Rres | Kind::Rares, [r, a, s]) => {
                determined(s, &[a, r]).or_else(|| within(s, r))
            }
            (Kind::Comp, [r, s, t]) if is_compared_pairwise(r) && is_compared_pairwise(s) => {
                determined(t, &[r, s])
            }
            (Kind::Id, [a, r]) => determined(a, &[r]),
            (Kind::Dom, [f, a]) if self.known.contains(&Kind::Pfun.of([f])) => determined(f, &[a]),
            (Kind::Dom, [r, a]) => {
                let range =
                    self.kept.iter().find(|other| other.kind == Kind::Ran && other.arguments[0] == *r)?;
                let (xs, ys) = listed(a)
                    .zip(listed(&range.arguments[1]))
                    .filter(|(xs, ys)| xs.len() * ys.len() <= MAX_CANDIDATES)?;
                within(r, &Term::listing(xs.iter().flat_map(|x| ys.iter().map(move |y| Term::pair(x, y)))))
            }
            (Kind::Size, [a, size]) => {
                let known = Term::listing(members.of(a));
                (known.is_ground() && known.as_set()?.count() == *size.as_integer()?)
                    .then(|| determined(a, &[]))?
            }
            _ => None,
        }
    }

    /// The constraint that bounds a set, and the cases for the next thing to decide about it.
    pub fn closing(&self, members: &Members) -> Option<(Goal, Vec<Goal>)> {
        let (constraint, (set, candidates)) = self
            .kept
            .iter()
            .filter(|constraint| constraint.holds)
            .find_map(|constraint| Some((constraint, self.bound(constraint, members)?)))?;
        let facts = Vec::from_iter(candidates.iter().map(|x| Kind::In.of([x, set])));
        let cases = match facts.iter().find(|fact| self.truth_of(fact).is_none()) {
            Some(open) => vec![!open.clone(), open.clone()],
            None => {
                let elements = facts
                    .iter()
                    .filter(|fact| self.truth_of(fact) == Some(true))
                    .map(|fact| fact.arguments[0].clone());
                vec![Kind::Equal.of([set, &Term::listing(elements)])]
            }
        };
        Some((constraint.clone().into(), cases.into_iter().map(Goal::Atom).collect()))
    }

    /// What a solution has to say besides its bindings. Once the laws have nothing to add, a constraint on
    /// sets that are all written out says nothing more.
    pub fn remaining(&self, is_saturated: bool) -> Vec<Constraint> {
        let is_spent = |constraint: &Constraint| {
            let mut sets =
                constraint.sorted().filter(|(_, sort)| matches!(sort, Sort::Set | Sort::Relation)).peekable();
            is_saturated
                && constraint.kind != Kind::Size
                && sets.peek().is_some()
                && sets.all(|(set, _)| {
                    if matches!(constraint.kind, Kind::Pfun | Kind::Comp) {
                        is_compared_pairwise(set)
                    } else {
                        listed(set).is_some()
                    }
                })
        };
        let mut all = Vec::from_iter(self.kept.iter().filter(|constraint| !is_spent(constraint)).cloned());
        let terms = || self.images.iter().chain(all.iter().flat_map(|constraint| &*constraint.arguments));
        let evident = all
            .iter()
            .flat_map(Constraint::sorted)
            .filter(|&(_, sort)| sort != Sort::Any)
            .chain(terms().flat_map(sorts_within));
        let evident = FxHashSet::from_iter(evident.map(|(term, _)| term));
        let present = FxHashSet::from_iter(terms().flat_map(Term::variables));
        let unsaid = self
            .sorts
            .iter()
            .filter(|(variable, _)| present.contains(variable) && !evident.contains(variable));
        let unsaid = Vec::from_iter(unsaid.map(|(variable, &sort)| {
            if sort == Sort::Set { Kind::Set } else { Kind::Integer }.of([variable])
        }));
        all.extend(unsaid);
        all
    }
}
