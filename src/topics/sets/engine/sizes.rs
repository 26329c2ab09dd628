//! The sizes of sets, by counting in the regions of their Venn diagram, after Zarba.
//!
//! A set has its known members, and some number of others in each region that lies within it. That is exact
//! once it is decided which known members are equal, and which sets each is in.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::members::{Members, listed};
use super::numbers::Arithmetic;
use super::rewrite::length;
use super::store::Store;
use crate::logic::{Linear, Relation};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Shape, Sort, Term};

/// With more regions, the sets of a diagram are taken to have nothing to do with each other.
const MAX_REGIONS: usize = 200;

/// Some of the sets, with the number of unknown members that are in just those.
pub struct Region {
    pub sets: Vec<Term>,
    pub count: Linear,
}

/// The constraints that share sets with a `size`, however indirectly.
pub struct Sizes<'s> {
    store: &'s Store,
    members: &'s Members,
    constraints: Vec<&'s Constraint>,
    bases: IndexSet<Term, FxBuildHasher>,
}

/// The part of a set that can have unknown members.
fn base(set: &Term) -> Option<&Term> {
    match set.as_set() {
        _ if listed(set).is_some() => None,
        Some(listing) if listing.runs.is_empty() => listing.rest.as_ref(),
        _ => Some(set),
    }
}

fn sets(constraint: &Constraint) -> impl Iterator<Item = &Term> {
    constraint
        .sorted()
        .filter(|(_, sort)| matches!(sort, Sort::Set | Sort::Relation) && constraint.kind != Kind::In)
        .map(|(set, _)| set)
}

/// Whether an element can be in just these arguments, if the constraint is about elements one at a time.
fn allows(kind: Kind, is_in: &[bool]) -> Option<bool> {
    Some(match (kind, is_in) {
        (Kind::Subset, &[a, b]) => !a || b,
        (Kind::Disj, &[a, b]) => !(a && b),
        (Kind::Un, &[a, b, c]) => c == (a || b),
        (Kind::Inters, &[a, b, c]) => c == (a && b),
        (Kind::Diff, &[a, b, c]) => c == (a && !b),
        (Kind::Size, _) => true,
        _ => return None,
    })
}

fn is_elementwise(constraint: &Constraint) -> bool {
    allows(constraint.kind, &[false; 3][..constraint.arguments.len()]).is_some()
}

impl<'s> Sizes<'s> {
    pub fn new(store: &'s Store, members: &'s Members) -> Sizes<'s> {
        let mut constraints = Vec::new();
        let mut bases = IndexSet::<Term, FxBuildHasher>::default();
        let mut others = Vec::from_iter(
            store.kept.iter().filter(|constraint| constraint.holds && sets(constraint).next().is_some()),
        );
        while let Some(at) = others.iter().position(|constraint| {
            constraint.kind == Kind::Size || sets(constraint).filter_map(base).any(|set| bases.contains(set))
        }) {
            bases.extend(sets(others[at]).filter_map(base).cloned());
            constraints.push(others.remove(at));
        }
        Sizes { store, members, constraints, bases }
    }

    /// The regions that the constraints leave possible. Each new set splits the regions of those that it
    /// meets.
    fn regions(&self) -> Option<Vec<Vec<Term>>> {
        let mut all = Vec::new();
        let mut waiting = Vec::from_iter(&self.bases);
        let links = Vec::from_iter(self.constraints.iter().filter(|constraint| is_elementwise(constraint)));
        while let Some(first) = waiting.pop() {
            let mut placed = Vec::<&Term>::new();
            let mut regions = vec![Vec::new()];
            let mut next = Some(first);
            while let Some(set) = next {
                placed.push(set);
                regions.extend(
                    regions.clone().into_iter().map(|region: Vec<Term>| [region, vec![set.clone()]].concat()),
                );
                let is_placed = |set: &Term| placed.contains(&set);
                for link in links.iter().filter(|link| sets(link).filter_map(base).all(is_placed)) {
                    let inside = |region: &[Term]| {
                        Vec::from_iter(
                            sets(link).map(|set| base(set).is_some_and(|base| region.contains(base))),
                        )
                    };
                    regions.retain(|region| allows(link.kind, &inside(region)) == Some(true));
                }
                let is_linked = |other: &&Term| {
                    links.iter().any(|link| {
                        sets(link).filter_map(base).any(|set| set == *other)
                            && sets(link).filter_map(base).any(is_placed)
                    })
                };
                next = waiting.iter().rposition(is_linked).map(|at| waiting.remove(at));
                if regions.len() > MAX_REGIONS {
                    return None;
                }
            }
            all.extend(regions.into_iter().filter(|region| !region.is_empty()));
        }
        Some(all)
    }

    /// Whether any new integers will do as the set's unknown members.
    pub fn is_free(&self, set: &Term) -> bool {
        let binds = |constraint: &&Constraint| {
            !is_elementwise(constraint) && sets(constraint).any(|other| base(other) == Some(set))
        };
        set.is_variable() && !self.constraints.iter().any(binds)
    }

    /// Adds what the sizes must satisfy. `for_model` asks for more: that unknown members are only where any
    /// will do.
    pub fn count(&self, arithmetic: &mut Arithmetic, for_model: bool) -> Vec<Region> {
        let apart = || {
            self.bases
                .iter()
                .filter(|set| !for_model || !set.is_variable())
                .map(|set| vec![set.clone()])
                .collect()
        };
        let mut regions = self.regions().unwrap_or_else(apart);
        regions.retain(|sets| {
            !for_model
                || sets.iter().all(|set| self.is_free(set))
                || sets.iter().all(|set| !set.is_variable())
        });
        let regions = Vec::from_iter(regions.into_iter().zip(0..).map(|(sets, index): (_, usize)| Region {
            sets,
            count: Linear::variable(&format!("r{index}").into()),
        }));
        for region in &regions {
            arithmetic.compare(&region.count, Relation::AtLeast, &Linear::default());
        }
        let size = |set: &Term| {
            let within =
                regions.iter().filter(|region| base(set).is_some_and(|base| region.sets.contains(base)));
            within.fold(Linear::constant(self.known(set).len()), |sum, region| &sum + &region.count)
        };
        for set in self.bases.iter().filter(|set| !for_model && !set.is_variable()) {
            let unknown = arithmetic.linear(set);
            arithmetic.compare(&unknown, Relation::Equal, &size(set));
            match set.shape() {
                Shape::Interval(ends) => arithmetic.require(&Goal::Any(length(ends, set)), None),
                Shape::Set(whole) if set.is_ground() => {
                    arithmetic.compare(&unknown, Relation::Equal, &Linear::constant(whole.count()))
                }
                _ => {}
            }
        }
        for Constraint { kind, arguments, .. } in &self.constraints {
            let is_function = self.store.known.contains(&Kind::Pfun.of([&arguments[0]]));
            let (whole, relation) = match kind {
                Kind::Size => {
                    let wanted = arithmetic.linear(&arguments[1]);
                    arithmetic.compare(&size(&arguments[0]), Relation::Equal, &wanted);
                    continue;
                }
                _ if for_model => continue,
                Kind::Inv | Kind::Id => (0, Relation::Equal),
                Kind::Dom if is_function => (0, Relation::Equal),
                Kind::Dom | Kind::Ran | Kind::Rres | Kind::Rares => (0, Relation::AtLeast),
                Kind::Dres | Kind::Dares => (1, Relation::AtLeast),
                _ => continue,
            };
            arithmetic.compare(&size(&arguments[whole]), relation, &size(&arguments[arguments.len() - 1]));
        }
        regions
    }

    /// The known members of a set, each once. Two terms for sets can be equal without having become the same.
    fn known(&self, set: &Term) -> IndexSet<Term, FxBuildHasher> {
        let (ground, open): (Vec<_>, Vec<_>) = self.members.of(set).into_iter().partition(Term::is_ground);
        let mut all = IndexSet::from_iter(ground);
        for member in open {
            if !all.iter().any(|other| self.store.known.contains(&Kind::Equal.of([&member, other]))) {
                all.insert(member);
            }
        }
        all
    }

    /// The sets that are counted in one diagram.
    fn groups(&self) -> Vec<Vec<&Term>> {
        let mut groups: Vec<Vec<&Term>> = Vec::new();
        for constraint in &self.constraints {
            let arguments = Vec::from_iter(sets(constraint));
            for part in arguments.chunks(if is_elementwise(constraint) { arguments.len() } else { 1 }) {
                let meets = |group: &Vec<&Term>| {
                    group.iter().any(|a| part.iter().any(|b| base(a).is_some() && base(a) == base(b)))
                };
                let (met, others): (Vec<_>, Vec<_>) = groups.into_iter().partition(meets);
                groups = others;
                groups.push([&met.concat(), part].concat());
            }
        }
        groups
    }

    /// Something that counting needs to know first.
    pub fn open_question(&self) -> Option<Constraint> {
        let groups = self.groups();
        let members = |group: &[&Term]| {
            group.iter().flat_map(|set| self.members.of(set)).collect::<IndexSet<Term, FxBuildHasher>>()
        };
        let equality = |all: IndexSet<Term, FxBuildHasher>| {
            let pairs = all
                .iter()
                .filter(|member| !member.is_ground())
                .flat_map(|a| all.iter().map(move |b| Kind::Equal.of([a, b])));
            pairs.into_iter().find(|equation| self.store.truth_of(equation).is_none())
        };
        let membership = |group: &Vec<&Term>| {
            let all = members(group);
            group.iter().filter_map(|set| base(set)).find_map(|set| {
                // A member of a long run is not counted until it is a known one.
                let known = self.members.of(set);
                all.iter()
                    .filter(|x| !known.contains(x))
                    .map(|x| Kind::In.of([x, set]))
                    .find(|fact| self.store.truth_of(fact) != Some(false) && !self.store.known.contains(fact))
            })
        };
        groups
            .iter()
            .find_map(|group| equality(members(group)))
            .or_else(|| groups.iter().find_map(membership))
    }

    /// Adds what holds however the open questions are answered: members that are known to differ all count.
    pub fn count_roughly(&self, arithmetic: &mut Arithmetic) {
        for Constraint { arguments, .. } in
            self.constraints.iter().filter(|constraint| constraint.kind == Kind::Size)
        {
            let (mut apart, open): (Vec<_>, Vec<_>) =
                self.known(&arguments[0]).into_iter().partition(Term::is_ground);
            for member in open {
                if apart
                    .iter()
                    .all(|other| self.store.truth_of(&Kind::Equal.of([&member, other])) == Some(false))
                {
                    apart.push(member);
                }
            }
            arithmetic.require(&Kind::AtMost.of([&Term::integer(apart.len()), &arguments[1]]).into(), None);
        }
    }

    pub fn subject(&self) -> Goal {
        Goal::all(
            self.constraints
                .iter()
                .filter(|constraint| constraint.kind == Kind::Size)
                .map(|&constraint| constraint.clone()),
        )
    }
}
