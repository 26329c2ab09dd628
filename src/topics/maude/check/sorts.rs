//! Which sorts a term has, straight from the declarations. The engine keeps the least sort of each term; this
//! finds all of them, and does not look at that one.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::topics::maude::syntax::module::{Naturals, Op, Shape, Signature, Sort, Term};

type SortSet = BTreeSet<usize>;

pub struct Sorting<'a> {
    signature: &'a Signature,
    /// For each sort, those that it is declared to be a subsort of.
    supersorts: FxHashMap<Sort, Vec<Sort>>,
    known: FxHashMap<Term, SortSet>,
}

impl<'a> Sorting<'a> {
    pub fn new(signature: &'a Signature) -> Sorting<'a> {
        let mut supersorts = FxHashMap::<Sort, Vec<Sort>>::default();
        for &[smaller, larger] in &signature.sorts.inclusions {
            supersorts.entry(smaller).or_default().push(larger);
        }
        Sorting { signature, supersorts, known: FxHashMap::default() }
    }

    /// Whether the value has the sort that the variable is declared with.
    pub fn suits(&mut self, variable: &Term, value: &Term) -> bool {
        let Shape::Variable(_, sort) = variable.shape() else { return false };
        let mut pending = vec![value];
        while let Some(&next) = pending.last().filter(|_| !self.known.contains_key(value)) {
            let waiting = pending.len();
            pending.extend(next.arguments().iter().filter(|&argument| !self.known.contains_key(argument)));
            if pending.len() == waiting {
                self.known.insert(next.clone(), self.sorts_of(next));
                pending.pop();
            }
        }
        self.known[value].contains(&sort.0)
    }

    /// All the sorts of a term, once the sorts of its arguments are known.
    fn sorts_of(&self, term: &Term) -> SortSet {
        match term.shape() {
            Shape::Variable(_, sort) => self.with_supersorts([*sort]),
            Shape::Number(number) => {
                let least =
                    |Naturals { zero, positive, .. }| if number.bits() == 0 { zero } else { positive };
                self.with_supersorts(self.signature.naturals.map(least))
            }
            Shape::Apply(operator, arguments) if operator.is_associative => {
                let join = |so_far, next: &Term| self.results(operator, &[&so_far, &self.known[next]]);
                arguments[1..].iter().fold(self.known[&arguments[0]].clone(), join)
            }
            Shape::Apply(operator, arguments) => self
                .results(operator, &Vec::from_iter(arguments.iter().map(|argument| &self.known[argument]))),
        }
    }

    /// What every declaration gives that takes arguments with these sorts.
    fn results(&self, operator: &Op, arguments: &[&SortSet]) -> SortSet {
        // `==` is declared on kinds, and the reader has seen to those.
        let admits =
            |sort: Sort, actual: &SortSet| actual.contains(&sort.0) || self.signature.sorts.is_kind(sort);
        let takes =
            |wanted: &[Sort]| wanted.iter().zip(arguments).all(|(&sort, actual)| admits(sort, actual));
        self.with_supersorts(
            operator.ranks.iter().filter(|rank| takes(&rank.arguments)).map(|rank| rank.result),
        )
    }

    fn with_supersorts(&self, sorts: impl IntoIterator<Item = Sort>) -> SortSet {
        let mut pending = Vec::from_iter(sorts);
        let mut all = SortSet::new();
        while let Some(sort) = pending.pop() {
            if all.insert(sort.0) {
                pending.extend(self.supersorts.get(&sort).into_iter().flatten());
            }
        }
        all
    }
}
