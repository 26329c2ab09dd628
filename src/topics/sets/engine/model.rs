//! The least values that a store suggests: a set has just its known members, and variables are equal only
//! where they must be. Once the laws have nothing to add, these values satisfy the store unless two terms
//! that it takes for different come out the same, or arithmetic has been taken too lightly.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ground;
use super::members::Members;
use super::numbers::Arithmetic;
use super::sizes::Region;
use super::store::{MAX_SIZE, Store};
use crate::run::{Limit, limit};
use crate::text::MAX_NESTING;
use crate::topics::sets::syntax::{Constraint, Kind, Run, Shape, Sort, Term};

const MAX_REPAIRS: usize = 4;

pub struct Model {
    values: BTreeMap<Term, Term>,
}

/// The constants `a` to `z`, and then `a1` and so on, without the ones that are taken.
fn constants(taken: FxHashSet<&Term>) -> impl Iterator<Item = Term> {
    let name = |index: usize| {
        format!(
            "{}{}",
            char::from(b'a' + (index % 26) as u8),
            if index < 26 { String::new() } else { (index / 26).to_string() }
        )
    };
    (0..)
        .map(move |index| Term::new(Shape::Constant(name(index).into())))
        .filter(move |constant| !taken.contains(constant))
}

impl Model {
    pub fn new(
        store: &Store,
        members: &Members,
        arithmetic: &mut Arithmetic,
        regions: &[Region],
    ) -> Result<Model, Limit> {
        let terms =
            || store.images.iter().chain(store.known.iter().flat_map(|constraint| &*constraint.arguments));
        let parts = || terms().flat_map(Term::subterms);
        let mut unused =
            constants(parts().filter(|part| matches!(part.shape(), Shape::Constant(_))).collect());
        let mut values = BTreeMap::new();
        let mut sets = Vec::new();
        for variable in terms().flat_map(Term::variables) {
            match store.sort_of(variable) {
                _ if values.contains_key(variable) => {}
                Some(Sort::Set) => sets.push(variable.clone()),
                Some(_) => _ = values.insert(variable.clone(), Term::integer(arithmetic.value_of(variable))),
                None => values.extend(unused.next().map(|constant| (variable.clone(), constant))),
            }
        }

        // The unknown members of each region are integers that nothing else is.
        let ends = parts().filter_map(Term::as_set).flat_map(|set| set.runs.iter().flatten());
        let integers = parts().filter_map(Term::as_integer).chain(ends).map(BigInt::abs);
        let integers = integers.chain(values.values().filter_map(Term::as_integer).map(BigInt::abs));
        let mut last = if regions.is_empty() { None } else { integers.max() }.unwrap_or_default();
        let mut runs = FxHashMap::<&Term, Vec<Run>>::default();
        for region in regions {
            let run = [&last + 1u8, &last + arithmetic.value(&region.count)];
            for set in &region.sets {
                runs.entry(set).or_default().push(run.clone());
            }
            [_, last] = run;
        }

        // The ranks have no cycle, so the members of a set can have their values first.
        let mut model = Model { values };
        while let Some(set) = sets.pop() {
            if model.values.contains_key(&set) {
                continue;
            }
            let elements = members.of(&set);
            let waiting = Vec::from_iter(
                elements
                    .iter()
                    .flat_map(Term::variables)
                    .filter(|variable| !model.values.contains_key(variable))
                    .cloned(),
            );
            if waiting.is_empty() {
                let value = Term::set(
                    elements.iter().map(|element| model.value(element)).collect(),
                    runs.remove(&set).unwrap_or_default(),
                    None,
                );
                if value.depth() > MAX_NESTING + 1 || value.size() > MAX_SIZE {
                    return Err(limit!("limit.term", size = MAX_SIZE, depth = MAX_NESTING));
                }
                model.values.insert(set, value);
            } else {
                sets.extend([set].into_iter().chain(waiting));
            }
        }
        Ok(model)
    }

    pub fn value(&self, term: &Term) -> Term {
        term.map_variables(&mut |variable| {
            self.values.get(variable).cloned().unwrap_or_else(|| variable.clone())
        })
    }

    pub fn violated<'s>(&self, store: &'s Store) -> Option<&'s Constraint> {
        store
            .kept
            .iter()
            .find(|constraint| !ground::holds(&constraint.map(|term| self.value(term))).unwrap_or(false))
    }

    /// The laws pass on only the ends of a long interval. This adds the rest wherever it has to be.
    pub fn repaired(&self, store: &Store) -> Option<Model> {
        let mut model = Model { values: self.values.clone() };
        for _ in 0..MAX_REPAIRS {
            for Constraint { kind, arguments, .. } in store.kept.iter().filter(|constraint| constraint.holds)
            {
                let (last, inputs) = arguments.split_last()?;
                let inputs = Vec::from_iter(inputs.iter().map(|input| model.value(input)));
                let (target, due) = match kind {
                    Kind::Subset => (last, Some(inputs[0].clone())),
                    Kind::Un if !last.is_variable() => (
                        &arguments[usize::from(!arguments[0].is_variable())],
                        ground::result(
                            Kind::Diff,
                            &[model.value(last), ground::union(&inputs[0], &inputs[1])?],
                        )
                        .ok()?,
                    ),
                    Kind::Un | Kind::Inters | Kind::Diff => (last, ground::result(*kind, &inputs).ok()?),
                    _ => continue,
                };
                let target = target.as_set().and_then(|set| set.rest.as_ref()).unwrap_or(target);
                if let Some(value) = model.values.get_mut(target) {
                    *value = ground::union(value, &due?)?;
                }
            }
            if model.violated(store).is_none() {
                return Some(model);
            }
        }
        None
    }

    /// An equation that is true here, and that the store has no opinion on.
    pub fn coincidence(&self, store: &Store) -> Option<Constraint> {
        let mut terms = FxHashMap::<Term, Vec<&Term>>::default();
        let parts =
            store.kept.iter().filter(|constraint| !constraint.kind.is_comparison()).flat_map(|constraint| {
                // A set matters here only as a member, or as a part of one.
                constraint
                    .sorted()
                    .flat_map(|(term, sort)| term.subterms().skip(usize::from(sort != Sort::Any)))
            });
        for part in parts.filter(|part| part.as_pair().is_none()) {
            let same = terms.entry(self.value(part)).or_default();
            if !same.contains(&part) {
                let open = same
                    .iter()
                    .map(|other| Kind::Equal.of([other, part]))
                    .find(|equation| store.truth_of(equation).is_none());
                if open.is_some() {
                    return open;
                }
                same.push(part);
            }
        }
        None
    }

    /// The equation between the constraint's first integer variable, if it has one, and its value here.
    pub fn guess(&self, store: &Store, constraint: &Constraint) -> Option<Constraint> {
        let variable = constraint
            .arguments
            .iter()
            .flat_map(Term::variables)
            .find(|variable| store.has_sort(variable, Sort::Integer))?;
        Some(Kind::Equal.of([variable, &self.value(variable)]))
    }
}
