//! What a constraint that is kept says about the members that its sets are known to have.
//!
//! The laws here are about those members alone. `witnesses` has the ones that ask for new members.

use rustc_hash::{FxHashMap, FxHashSet};

use super::members::{Members, is_compared_pairwise};
use super::store::Store;
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Sort, Term};

pub fn is_in(x: &Term, set: &Term) -> Constraint {
    Kind::In.of([x, set])
}

impl Store {
    /// `x ∈ set → conclusion`. A variable has only its known members, so for one nothing need be supposed.
    fn implication(&self, x: &Term, set: &Term, conclusion: Constraint) -> Option<Goal> {
        match set.is_variable() {
            true => self.known.contains(&is_in(x, set)).then(|| conclusion.into()),
            false => Some(Goal::any([!is_in(x, set), conclusion])),
        }
    }

    /// A pair from each relation, whose parts on these sides are different terms but may be equal. Where the
    /// relations can have other members, or are long, that waits until it happens in a model.
    fn possible_overlaps(
        &self,
        sets: [&Term; 2],
        sides: [usize; 2],
        members: &Members,
    ) -> Vec<[[Term; 2]; 2]> {
        if !sets.iter().all(|set| is_compared_pairwise(set)) {
            return Vec::new();
        }
        let [first, second] = sets.map(|set| members.pairs(set));
        let open = Vec::from_iter(second.iter().filter(|pair| !pair[sides[1]].is_ground()).cloned());
        let all = first
            .iter()
            .flat_map(|p| if p[sides[0]].is_ground() { &open } else { &second }.iter().map(move |q| [p, q]));
        all.filter(|[p, q]| p[sides[0]] != q[sides[1]] && !self.are_distinct(&p[sides[0]], &q[sides[1]]))
            .map(|pairs| pairs.map(Clone::clone))
            .collect()
    }

    pub fn consequences(&self, constraint: &Constraint, members: &Members) -> Vec<Goal> {
        let kind = constraint.kind;
        let mut all = Vec::<Goal>::new();
        if !constraint.holds || kind == Kind::In {
            return all;
        }
        for (set, sort) in constraint.sorted() {
            if let Shape::Interval([low, high]) =
                set.as_set().and_then(|set| set.rest.as_ref()).unwrap_or(set).shape()
            {
                let interval = Term::interval([low.clone(), high.clone()]);
                all.push(Goal::Any(vec![
                    Kind::Less.of([high, low]).into(),
                    Goal::all([is_in(low, &interval), is_in(high, &interval)]),
                ]));
            }
            if sort == Sort::Relation {
                all.extend(
                    members
                        .of(set)
                        .iter()
                        .filter(|member| member.as_pair().is_none())
                        .map(|member| Kind::Pair.of([member]).into()),
                );
            }
        }
        let mut each = |set: &Term, law: &dyn Fn(&Term) -> Option<Goal>| {
            all.extend(members.of(set).iter().filter_map(law))
        };
        let just = |constraint: Constraint| Some(Goal::Atom(constraint));
        match (kind, &*constraint.arguments) {
            (Kind::Subset, [a, b]) => each(a, &|x| just(is_in(x, b))),
            (Kind::Disj, [a, b]) => {
                each(a, &|x| just(!is_in(x, b)));
                each(b, &|x| just(!is_in(x, a)));
            }
            (Kind::Un, [a, b, c]) => {
                each(a, &|x| just(is_in(x, c)));
                each(b, &|x| just(is_in(x, c)));
                each(c, &|x| Some(Goal::any([is_in(x, a), is_in(x, b)])));
            }
            (Kind::Inters, [a, b, c]) => {
                each(c, &|x| just(is_in(x, a)));
                each(c, &|x| just(is_in(x, b)));
                each(a, &|x| self.implication(x, b, is_in(x, c)));
                each(b, &|x| self.implication(x, a, is_in(x, c)));
            }
            (Kind::Diff, [a, b, c]) => {
                each(c, &|x| Some(Goal::all([is_in(x, a), !is_in(x, b)])));
                each(a, &|x| Some(Goal::any([is_in(x, b), is_in(x, c)])));
            }
            (Kind::Dom | Kind::Ran, [r, a]) => {
                each(r, &|p| just(is_in(&p.as_pair()?[usize::from(kind == Kind::Ran)], a)))
            }
            (Kind::Inv, [r, s]) => {
                for [from, to] in [[r, s], [s, r]] {
                    each(from, &|p| p.as_pair().and_then(|[x, y]| just(is_in(&Term::pair(y, x), to))));
                }
            }
            (Kind::Id, [a, r]) => {
                each(a, &|x| just(is_in(&Term::pair(x, x), r)));
                each(r, &|p| p.as_pair().map(|[x, y]| Goal::all([Kind::Equal.of([x, y]), is_in(x, a)])));
            }
            (Kind::Dres | Kind::Dares, [a, r, s]) | (Kind::Rres | Kind::Rares, [r, a, s]) => {
                let side = usize::from(matches!(kind, Kind::Rres | Kind::Rares));
                let is_kept = matches!(kind, Kind::Dres | Kind::Rres);
                each(s, &|p| {
                    Some(Goal::all([
                        is_in(p, r),
                        Constraint { holds: is_kept, ..is_in(&p.as_pair()?[side], a) },
                    ]))
                });
                each(r, &|p| match &p.as_pair()?[side] {
                    x if is_kept => self.implication(x, a, is_in(p, s)),
                    x => Some(Goal::any([is_in(x, a), is_in(p, s)])),
                });
            }
            (Kind::Pfun, [f]) => {
                let images = members.images(f);
                all.extend(members.pairs(f).iter().map(|[x, y]| Kind::Equal.of([&images[x][0], y]).into()));
                let overlaps = self.possible_overlaps([f, f], [0, 0], members);
                all.extend(
                    overlaps
                        .iter()
                        .filter(|[p, q]| p < q)
                        .map(|[[x, y], [u, v]]| Goal::any([!Kind::Equal.of([x, u]), Kind::Equal.of([y, v])])),
                );
            }
            (Kind::Comp, [r, s, t]) => {
                all.extend(members.composition(r, s).iter().map(|p| is_in(p, t).into()));
                let overlaps = self.possible_overlaps([r, s], [1, 0], members);
                all.extend(overlaps.iter().map(|[[x, y], [u, z]]| {
                    Goal::any([!Kind::Equal.of([y, u]), is_in(&Term::pair(x, z), t)])
                }));
            }
            _ => {}
        }
        let mut seen = FxHashSet::default();
        all.retain(|goal| {
            self.truth(goal) != Some(true) && !self.choices.contains_key(goal) && seen.insert(goal.clone())
        });
        all
    }

    /// Two uses of an operation on the same arguments, and the equation between their results.
    pub fn repeated_operation(&self) -> Option<(Goal, Constraint)> {
        let mut first = FxHashMap::default();
        self.kept.iter().filter(|constraint| constraint.kind.is_operation()).find_map(|constraint| {
            let (result, inputs) = constraint.arguments.split_last()?;
            let other: &Constraint = first.entry((constraint.kind, inputs)).or_insert(constraint);
            let same = Kind::Equal.of([result, other.arguments.last()?]);
            (self.truth_of(&same) != Some(true))
                .then(|| (Goal::all([other.clone(), constraint.clone()]), same))
        })
    }
}
