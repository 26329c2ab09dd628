//! Signatures, and the finite structures that interpret them.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Atom, Formula, Name, Relation, Term};

/// A symbol of a first-order language. Equality is not one: its meaning is fixed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sign {
    pub name: Name,
    pub arity: usize,
    pub is_predicate: bool,
}

pub type Signature = IndexSet<Sign, FxBuildHasher>;

impl Sign {
    pub fn of_term(term: &Term) -> Option<Sign> {
        Some(Sign { name: term.symbol()?.into(), arity: term.arguments().len(), is_predicate: false })
    }

    pub fn of_atom(atom: &Atom) -> Option<Sign> {
        let sign = Sign { name: atom.symbol().into(), arity: atom.arguments().len(), is_predicate: true };
        (!matches!(atom, Atom::Relation(Relation::Equal | Relation::Unequal, _))).then_some(sign)
    }

    /// Each occurrence in an atom, from left to right but for infix signs.
    pub fn all_in(atom: &Atom) -> impl Iterator<Item = Sign> {
        Sign::of_atom(atom).into_iter().chain(atom.subterms().filter_map(Sign::of_term))
    }

    pub fn signature<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Signature {
        formulas.into_iter().flat_map(Formula::atoms).flat_map(Sign::all_in).collect()
    }
}

/// A member of a structure's domain, by its position there.
pub type Element = u32;

#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// Never empty.
    pub domain: IndexSet<Name, FxBuildHasher>,
    /// A value for every tuple, in the order of [`tuples`]. A predicate's are 0 and 1.
    pub tables: IndexMap<Sign, Vec<Element>, FxBuildHasher>,
}

impl Structure {
    pub fn size(&self) -> Element {
        self.domain.len() as Element
    }

    pub fn value(&self, sign: &Sign, arguments: &[Element]) -> Element {
        self.tables[sign][tuple_index(arguments, self.size())]
    }
}

/// All tuples of this length over `0..size`, the last place changing fastest.
pub fn tuples(length: usize, size: Element) -> impl Iterator<Item = Vec<Element>> {
    std::iter::successors(Some(vec![0; length]), move |tuple| {
        let mut next = tuple.clone();
        next_tuple(&mut next, size).then_some(next)
    })
}

/// Counts on like an odometer. Tells whether there was a next tuple.
pub fn next_tuple(tuple: &mut [Element], size: Element) -> bool {
    for place in tuple.iter_mut().rev() {
        *place = (*place + 1) % size;
        if *place > 0 {
            return true;
        }
    }
    false
}

pub fn tuple_index(tuple: &[Element], size: Element) -> usize {
    tuple.iter().fold(0, |index, &place| index * size as usize + place as usize)
}

/// The number of tuples of this length, or `usize::MAX` if there are more.
pub fn tuple_count(length: usize, size: Element) -> usize {
    (size as usize).saturating_pow(length as u32)
}
