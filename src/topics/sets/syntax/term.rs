//! Terms for finite sets, pairs, integers and constants.
//!
//! A set is kept sorted and without repeats, and a long stretch of integers is kept as its two ends. So a
//! term without variables is a value: two are equal just if they are the same.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxBuildHasher;

use crate::logic::{Name, Operator};

/// A stretch of at least this many integers is a run.
const LONG: u8 = 64;

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    shape: Shape,
    hash: u64,
    /// A bit for each variable, which several may share.
    variables: u64,
    size: u32,
    depth: u32,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shape {
    Integer(BigInt),
    Constant(Name),
    Variable(Variable),
    Pair([Term; 2]),
    Set(Set),
    /// At least one end is not known.
    Interval([Term; 2]),
    Arithmetic(Operator, [Term; 2]),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    Named(Name),
    /// A fresh variable's generation is one more than that of the element which called for it.
    Fresh {
        number: u32,
        generation: u32,
    },
}

pub type Run = [BigInt; 2];

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set {
    pub elements: Vec<Term>,
    pub runs: Vec<Run>,
    /// A variable or an interval, for any further elements.
    pub rest: Option<Term>,
}

impl Shape {
    fn parts(&self) -> impl DoubleEndedIterator<Item = &Term> {
        let (parts, rest): (&[Term], _) = match self {
            Shape::Pair(parts) | Shape::Interval(parts) | Shape::Arithmetic(_, parts) => (parts, None),
            Shape::Set(set) => (&set.elements, set.rest.as_ref()),
            _ => (&[], None),
        };
        parts.iter().chain(rest)
    }
}

impl Term {
    pub fn new(shape: Shape) -> Term {
        let hash = FxBuildHasher.hash_one(&shape);
        let variable_bit = if let Shape::Variable(_) = shape { 1 << (hash >> 20 & 63) } else { 0 };
        let variables = shape.parts().fold(variable_bit, |all, part| all | part.0.variables);
        let size = shape.parts().fold(1u32, |sum, part| sum.saturating_add(part.0.size));
        let depth = shape.parts().map(|part| part.0.depth + 1).max().unwrap_or(0);
        Term(Rc::new(Node { shape, hash, variables, size, depth }))
    }

    pub fn integer(value: impl Into<BigInt>) -> Term {
        Term::new(Shape::Integer(value.into()))
    }

    pub fn pair(first: &Term, second: &Term) -> Term {
        Term::new(Shape::Pair([first.clone(), second.clone()]))
    }

    pub fn listing(elements: impl IntoIterator<Item = Term>) -> Term {
        Term::set(elements.into_iter().collect(), Vec::new(), None)
    }

    pub fn set(mut elements: Vec<Term>, mut runs: Vec<Run>, mut rest: Option<Term>) -> Term {
        if let Some(inner) = rest.clone().as_ref().and_then(Term::as_set) {
            elements.extend_from_slice(&inner.elements);
            runs.extend_from_slice(&inner.runs);
            rest = inner.rest.clone();
        }
        // All integers become runs, so that neighbours merge. The short runs are then listed again.
        elements.retain(|element| {
            let Some(value) = element.as_integer() else { return true };
            runs.push([value.clone(), value.clone()]);
            false
        });
        runs.retain(|[low, high]| low <= high);
        runs.sort();
        runs.dedup_by(|[low, high], [_, end]| {
            let is_joined = *low <= &*end + 1u8;
            if is_joined && high > end {
                std::mem::swap(high, end);
            }
            is_joined
        });
        runs.retain(|run| {
            let is_long = &run[1] - &run[0] + 1u8 >= LONG.into();
            if !is_long {
                elements.extend(integers(run));
            }
            is_long
        });
        elements.sort();
        elements.dedup();
        match rest {
            Some(rest) if elements.is_empty() && runs.is_empty() => rest,
            rest => Term::new(Shape::Set(Set { elements, runs, rest })),
        }
    }

    pub fn interval([low, high]: [Term; 2]) -> Term {
        match low.as_integer().zip(high.as_integer()) {
            Some((low, high)) => Term::set(Vec::new(), vec![[low.clone(), high.clone()]], None),
            None => Term::new(Shape::Interval([low, high])),
        }
    }

    pub fn arithmetic(operator: Operator, [a, b]: [Term; 2]) -> Term {
        match (a.as_integer().zip(b.as_integer()), operator) {
            (Some((a, b)), Operator::Plus) => Term::integer(a + b),
            (Some((a, b)), Operator::Minus) => Term::integer(a - b),
            (Some((a, b)), Operator::Times) => Term::integer(a * b),
            (None, _) => Term::new(Shape::Arithmetic(operator, [a, b])),
        }
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub fn is_ground(&self) -> bool {
        self.0.variables == 0
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.shape(), Shape::Variable(_))
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        if let Shape::Integer(value) = self.shape() { Some(value) } else { None }
    }

    pub fn as_pair(&self) -> Option<&[Term; 2]> {
        if let Shape::Pair(parts) = self.shape() { Some(parts) } else { None }
    }

    pub fn as_set(&self) -> Option<&Set> {
        if let Shape::Set(set) = self.shape() { Some(set) } else { None }
    }

    /// Outermost first, from left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|term| pending.extend(term.shape().parts().rev())))
    }

    pub fn variables(&self) -> impl Iterator<Item = &Term> {
        (!self.is_ground()).then(|| self.subterms().filter(|part| part.is_variable())).into_iter().flatten()
    }

    pub fn mentions(&self, variable: &Term) -> bool {
        self.0.variables & variable.0.variables != 0
            && (self == variable || self.shape().parts().any(|part| part.mentions(variable)))
    }

    pub fn substitute(&self, variable: &Term, value: &Term) -> Term {
        self.replace(variable.0.variables, &mut |other| {
            if other == variable { value.clone() } else { other.clone() }
        })
    }

    pub fn map_variables(&self, value: &mut dyn FnMut(&Term) -> Term) -> Term {
        self.replace(u64::MAX, value)
    }

    fn replace(&self, among: u64, value: &mut dyn FnMut(&Term) -> Term) -> Term {
        if self.0.variables & among == 0 {
            return self.clone();
        }
        let mut parts = Vec::new();
        for part in self.shape().parts() {
            parts.push(part.replace(among, value));
        }
        match self.shape() {
            Shape::Variable(_) => value(self),
            shape if shape.parts().eq(&parts) => self.clone(),
            Shape::Set(set) => {
                let rest = set.rest.as_ref().and_then(|_| parts.pop());
                Term::set(parts, set.runs.clone(), rest)
            }
            Shape::Interval(_) => Term::interval([parts[0].clone(), parts[1].clone()]),
            Shape::Arithmetic(operator, _) => {
                Term::arithmetic(*operator, [parts[0].clone(), parts[1].clone()])
            }
            _ => Term::pair(&parts[0], &parts[1]),
        }
    }
}

fn integers([low, high]: &Run) -> impl Iterator<Item = Term> {
    std::iter::successors(Some(low.clone()), |value| Some(value + 1u8))
        .take_while(move |value| value <= high)
        .map(Term::integer)
}

impl Set {
    /// Whether the element is listed here, whatever the variables are.
    pub fn lists(&self, element: &Term) -> bool {
        let is_in_run = |value: &BigInt| {
            self.runs
                .get(self.runs.partition_point(|run| run[1] < *value))
                .is_some_and(|run| run[0] <= *value)
        };
        element.as_integer().is_some_and(is_in_run) || self.elements.binary_search(element).is_ok()
    }

    /// How many elements are listed.
    pub fn count(&self) -> BigInt {
        self.runs.iter().map(|[low, high]| high - low + 1u8).sum::<BigInt>() + self.elements.len()
    }

    /// The listed elements, unless the runs add more than `most`.
    pub fn expanded(&self, most: usize) -> Option<Vec<Term>> {
        let is_small = self.runs.is_empty() || self.count() <= (most + self.elements.len()).into();
        is_small.then(|| self.runs.iter().flat_map(integers).chain(self.elements.iter().cloned()).collect())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0.hash == other.0.hash && self.shape() == other.shape()
    }
}

impl Eq for Term {}

impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.shape().cmp(other.shape()) }
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
