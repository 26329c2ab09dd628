//! The members that each set of a store is known to have: its listed elements, and what `in` has said of it.

use rustc_hash::FxHashMap;

use super::store::{MAX_STORE, Store};
use crate::topics::sets::syntax::{Kind, Term};

/// Longer runs of integers are known only by their ends, and by what has been put in them.
const MAX_EXPANDED: usize = 1000;

const MAX_COMPARED: usize = 100;

/// The known members of every set in a store.
pub struct Members {
    facts: FxHashMap<Term, Vec<Term>>,
    /// Whether a term that is known to be in a listed set counts before it is chosen which element it equals.
    has_pending: bool,
}

/// The elements of a set that is written out in full.
pub fn listed(term: &Term) -> Option<Vec<Term>> {
    term.as_set().filter(|set| set.rest.is_none())?.expanded(MAX_EXPANDED)
}

/// Whether a relation is written out, and short enough to compare each of its pairs with each of another's.
pub fn is_compared_pairwise(relation: &Term) -> bool {
    relation.as_set().is_some_and(|set| set.rest.is_none() && set.elements.len() <= MAX_COMPARED)
}

impl Members {
    pub fn new(store: &Store) -> Members {
        let mut all = FxHashMap::<Term, Vec<Term>>::default();
        for fact in store.known.iter().filter(|constraint| constraint.kind == Kind::In && constraint.holds) {
            all.entry(fact.arguments[1].clone()).or_default().push(fact.arguments[0].clone());
        }
        Members { facts: all, has_pending: false }
    }

    /// The same, but counting the members that are yet to be matched with listed elements.
    pub fn with_pending(&self) -> Members {
        Members { facts: self.facts.clone(), has_pending: true }
    }

    pub fn of(&self, term: &Term) -> Vec<Term> {
        let facts = |term: &Term| self.facts.get(term).into_iter().flatten().cloned();
        let Some(set) = term.as_set() else { return facts(term).collect() };
        let mut all = set.expanded(MAX_EXPANDED).unwrap_or_else(|| {
            let ends = set.runs.iter().flatten().cloned().map(Term::integer);
            set.elements.iter().cloned().chain(ends).chain(facts(term)).collect()
        });
        all.extend(set.rest.iter().flat_map(facts).filter(|member| !set.lists(member)));
        all.extend(facts(term).filter(|_| self.has_pending));
        all
    }

    pub fn pairs(&self, relation: &Term) -> Vec<[Term; 2]> {
        self.of(relation).iter().filter_map(Term::as_pair).cloned().collect()
    }

    /// The pairs by their first parts.
    pub fn images(&self, relation: &Term) -> FxHashMap<Term, Vec<Term>> {
        let mut images = FxHashMap::<Term, Vec<Term>>::default();
        for [x, y] in self.pairs(relation) {
            images.entry(x).or_default().push(y);
        }
        images
    }

    pub fn composition(&self, first: &Term, second: &Term) -> Vec<Term> {
        let images = self.images(second);
        self.pairs(first)
            .iter()
            .flat_map(|[x, y]| images.get(y).into_iter().flatten().map(move |z| Term::pair(x, z)))
            .take(MAX_STORE + 1)
            .collect()
    }
}
