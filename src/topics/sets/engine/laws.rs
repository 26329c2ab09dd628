//! What a constraint that is kept says about the members that its sets are known to have.
//!
//! `consequences` are about those members alone. `wants` are for new ones, and can go on for ever.

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{MAX_STORE, Store, generation};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Sort, Term};

/// Longer runs of integers are known only by their ends, and by what has been put in them.
const MAX_EXPANDED: usize = 1000;

const MAX_COMPARED: usize = 100;

/// The known members of every set in a store.
pub struct Members {
    facts: FxHashMap<Term, Vec<Term>>,
    /// Whether a term counts that is one of a set's listed elements, before it is chosen which.
    has_pending: bool,
}

/// A member that has to be explained by new variables.
pub struct Want {
    pub constraint: Constraint,
    pub member: Term,
}

/// Its elements, if it has no others.
pub fn listed(term: &Term) -> Option<Vec<Term>> {
    term.as_set().filter(|set| set.rest.is_none())?.expanded(MAX_EXPANDED)
}

/// Whether each of its pairs is compared with each of another such set.
pub fn is_compared(relation: &Term) -> bool {
    relation.as_set().is_some_and(|set| set.rest.is_none() && set.elements.len() <= MAX_COMPARED)
}

impl Members {
    pub fn new(store: &Store) -> Members {
        let mut all = FxHashMap::<Term, Vec<Term>>::default();
        for fact in store.known.iter().filter(|it| it.kind == Kind::In && it.holds) {
            all.entry(fact.arguments[1].clone()).or_default().push(fact.arguments[0].clone());
        }
        Members { facts: all, has_pending: false }
    }

    pub fn of(&self, term: &Term) -> Vec<Term> {
        let facts = |term: &Term| self.facts.get(term).into_iter().flatten().cloned();
        let Some(set) = term.as_set() else { return facts(term).collect() };
        let mut all = set.expanded(MAX_EXPANDED).unwrap_or_else(|| {
            let ends = set.runs.iter().flatten().cloned().map(Term::integer);
            set.elements.iter().cloned().chain(ends).chain(facts(term)).collect()
        });
        all.extend(set.rest.iter().flat_map(facts).filter(|it| !set.lists(it)));
        all.extend(facts(term).filter(|_| self.has_pending));
        all
    }

    pub fn pairs(&self, relation: &Term) -> Vec<[Term; 2]> {
        self.of(relation).iter().filter_map(Term::as_pair).cloned().collect()
    }

    /// The pairs by their first parts.
    fn images(&self, relation: &Term) -> FxHashMap<Term, Vec<Term>> {
        let mut images = FxHashMap::<Term, Vec<Term>>::default();
        self.pairs(relation).into_iter().for_each(|[x, y]| images.entry(x).or_default().push(y));
        images
    }

    fn composition(&self, first: &Term, second: &Term) -> Vec<Term> {
        let images = self.images(second);
        self.pairs(first)
            .iter()
            .flat_map(|[x, y]| images.get(y).into_iter().flatten().map(move |z| Term::pair(x, z)))
            .take(MAX_STORE + 1)
            .collect()
    }
}

fn is_in(x: &Term, set: &Term) -> Constraint {
    Kind::In.of([x, set])
}

impl Store {
    /// A variable has only the members that it is known to have, so then nothing need be supposed.
    fn implication(&self, x: &Term, set: &Term, conclusion: Constraint) -> Option<Goal> {
        match set.is_variable() {
            true => self.known.contains(&is_in(x, set)).then(|| conclusion.into()),
            false => Some(Goal::any([!is_in(x, set), conclusion])),
        }
    }

    /// The pairs of the two whose parts on these sides are different terms, but may be equal. Where the sets
    /// can have other members, or are long, that waits until it happens in a model.
    fn near_misses(&self, sets: [&Term; 2], sides: [usize; 2], members: &Members) -> Vec<[[Term; 2]; 2]> {
        if !sets.iter().all(|set| is_compared(set)) {
            return Vec::new();
        }
        let [first, second] = sets.map(|set| members.pairs(set));
        let open = Vec::from_iter(second.iter().filter(|it| !it[sides[1]].is_ground()).cloned());
        let all = first
            .iter()
            .flat_map(|p| if p[sides[0]].is_ground() { &open } else { &second }.iter().map(move |q| [p, q]));
        all.filter(|[p, q]| p[sides[0]] != q[sides[1]] && !self.are_apart(&p[sides[0]], &q[sides[1]]))
            .map(|it| it.map(Clone::clone))
            .collect()
    }

    pub fn consequences(&self, constraint: &Constraint, members: &Members) -> Vec<Goal> {
        let (kind, mut all) = (constraint.kind, Vec::<Goal>::new());
        if !constraint.holds || kind == Kind::In {
            return all;
        }
        for (set, sort) in constraint.sorted() {
            if let Shape::Interval([low, high]) =
                set.as_set().and_then(|it| it.rest.as_ref()).unwrap_or(set).shape()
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
                        .filter(|it| it.as_pair().is_none())
                        .map(|it| Kind::Pair.of([it]).into()),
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
                [[a, b], [b, a]].into_iter().for_each(|[a, b]| each(a, &|x| just(!is_in(x, b))))
            }
            (Kind::Un, [a, b, c]) => {
                [a, b].into_iter().for_each(|part| each(part, &|x| just(is_in(x, c))));
                each(c, &|x| Some(Goal::any([is_in(x, a), is_in(x, b)])));
            }
            (Kind::Inters, [a, b, c]) => {
                [a, b].into_iter().for_each(|part| each(c, &|x| just(is_in(x, part))));
                [[a, b], [b, a]]
                    .into_iter()
                    .for_each(|[a, b]| each(a, &|x| self.implication(x, b, is_in(x, c))));
            }
            (Kind::Diff, [a, b, c]) => {
                each(c, &|x| Some(Goal::all([is_in(x, a), !is_in(x, b)])));
                each(a, &|x| Some(Goal::any([is_in(x, b), is_in(x, c)])));
            }
            (Kind::Dom | Kind::Ran, [r, a]) => {
                each(r, &|p| just(is_in(&p.as_pair()?[usize::from(kind == Kind::Ran)], a)))
            }
            (Kind::Inv, [r, s]) => [[r, s], [s, r]].into_iter().for_each(|[r, s]| {
                each(r, &|p| p.as_pair().and_then(|[x, y]| just(is_in(&Term::pair(y, x), s))))
            }),
            (Kind::Id, [a, r]) => {
                each(a, &|x| just(is_in(&Term::pair(x, x), r)));
                each(r, &|p| p.as_pair().map(|[x, y]| Goal::all([Kind::Equal.of([x, y]), is_in(x, a)])));
            }
            (Kind::Dres | Kind::Dares, [a, r, s]) | (Kind::Rres | Kind::Rares, [r, a, s]) => {
                let (side, is_kept) = (
                    usize::from(matches!(kind, Kind::Rres | Kind::Rares)),
                    matches!(kind, Kind::Dres | Kind::Rres),
                );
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
                let misses = self.near_misses([f, f], [0, 0], members);
                all.extend(
                    misses
                        .iter()
                        .filter(|[p, q]| p < q)
                        .map(|[[x, y], [u, v]]| Goal::any([!Kind::Equal.of([x, u]), Kind::Equal.of([y, v])])),
                );
            }
            (Kind::Comp, [r, s, t]) => {
                all.extend(members.composition(r, s).iter().map(|p| is_in(p, t).into()));
                let misses = self.near_misses([r, s], [1, 0], members);
                all.extend(misses.iter().map(|[[x, y], [u, z]]| {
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

    pub fn wants(&self, members: &Members) -> Vec<Want> {
        let (mut wants, promised) = (Vec::new(), Members { facts: members.facts.clone(), has_pending: true });
        for constraint in self.kept.iter().filter(|it| it.holds) {
            let (wanting, explained): (Vec<Term>, FxHashSet<Term>) =
                match (constraint.kind, &*constraint.arguments) {
                    (Kind::Pair, [x]) => (vec![x.clone()], FxHashSet::default()),
                    (kind @ (Kind::Dom | Kind::Ran), [r, a]) => (
                        members.of(a),
                        promised
                            .pairs(r)
                            .iter()
                            .map(|it| it[usize::from(kind == Kind::Ran)].clone())
                            .collect(),
                    ),
                    (Kind::Comp, [r, s, t]) => (
                        members.of(t).into_iter().filter(|it| it.as_pair().is_some()).collect(),
                        promised.composition(r, s).into_iter().collect(),
                    ),
                    _ => continue,
                };
            wants.extend(
                wanting
                    .into_iter()
                    .filter(|it| !explained.contains(it))
                    .map(|member| Want { constraint: constraint.clone(), member }),
            );
        }
        wants
    }

    /// The constraints that meet a want, and their new variables.
    pub fn supply(&mut self, Want { constraint, member }: &Want) -> (Vec<Constraint>, Vec<Term>) {
        let (new, arguments) = (self.fresh(generation(member) + 1), &constraint.arguments);
        match (constraint.kind, member.as_pair()) {
            (Kind::Dom, _) => (vec![is_in(&Term::pair(member, &new), &arguments[0])], vec![new]),
            (Kind::Ran, _) => (vec![is_in(&Term::pair(&new, member), &arguments[0])], vec![new]),
            (_, Some([x, z])) => (
                vec![is_in(&Term::pair(x, &new), &arguments[0]), is_in(&Term::pair(&new, z), &arguments[1])],
                vec![new],
            ),
            (_, None) => {
                let second = self.fresh(generation(&new));
                (vec![Kind::Equal.of([member, &Term::pair(&new, &second)])], vec![new, second])
            }
        }
    }

    /// Two uses of an operation on the same arguments, and the equation between their results.
    pub fn repeated_operation(&self) -> Option<(Goal, Constraint)> {
        let mut first = FxHashMap::default();
        self.kept.iter().filter(|it| it.kind.is_operation()).find_map(|own| {
            let (result, inputs) = own.arguments.split_last()?;
            let other: &Constraint = first.entry((own.kind, inputs)).or_insert(own);
            let same = Kind::Equal.of([result, other.arguments.last()?]);
            (self.truth_of(&same) != Some(true)).then(|| (Goal::all([other.clone(), own.clone()]), same))
        })
    }
}
