//! Terms modulo the axioms. Each is built once, in a canonical form: nested uses of an associative
//! operator are flat, identities are left out, and the arguments of a commutative operator are in order.
//! So two terms are equal modulo the axioms just if they are the same object.

use std::borrow::Borrow;
use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::{Builtin, Op, Sort, Sorts};
use crate::logic::Name;

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    shape: Shape,
    id: usize,
    sort: Sort,
    size: u32,
    depth: u32,
    is_ground: bool,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Shape {
    Variable(Label, Sort),
    Number(BigUint),
    Apply(Op, Vec<Term>),
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Label {
    Named(Name),
    Fresh(u32),
}

/// Variables, each with its value.
pub type Substitution = Vec<(Term, Term)>;

impl Term {
    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The least that it has.
    pub fn sort(&self) -> Sort {
        self.0.sort
    }

    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub fn is_ground(&self) -> bool {
        self.0.is_ground
    }

    pub fn label(&self) -> Option<&Label> {
        if let Shape::Variable(label, _) = self.shape() { Some(label) } else { None }
    }

    pub fn is_variable(&self) -> bool {
        self.label().is_some()
    }

    pub fn number(&self) -> Option<&BigUint> {
        if let Shape::Number(number) = self.shape() { Some(number) } else { None }
    }

    pub fn operator(&self) -> Option<&Op> {
        if let Shape::Apply(operator, _) = self.shape() { Some(operator) } else { None }
    }

    pub fn builtin(&self) -> Option<Builtin> {
        self.operator()?.builtin
    }

    pub fn arguments(&self) -> &[Term] {
        if let Shape::Apply(_, arguments) = self.shape() { arguments } else { &[] }
    }

    /// The term as a product of none, one or many under an associative operator.
    pub fn operands(&self, operator: &Op) -> &[Term] {
        match self.operator() {
            Some(own) if own == operator => self.arguments(),
            _ if operator.identity.get() == Some(self) => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// Outermost first, from left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|term| pending.extend(term.arguments().iter().rev()))
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = &Term> {
        (!self.is_ground()).then(|| self.subterms().filter(|term| term.is_variable())).into_iter().flatten()
    }

    pub fn mentions(&self, variable: &Term) -> bool {
        self == variable || !self.is_ground() && self.arguments().iter().any(|it| it.mentions(variable))
    }

    /// Whether an instance may lose the operator on top, because arguments become its identity.
    pub fn may_collapse(&self) -> bool {
        !self.is_ground() && self.operator().is_some_and(|operator| operator.identity.get().is_some())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

/// Rewriting builds terms that are too deep to drop by recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let Shape::Apply(_, pending) = &mut self.shape else { return };
        while let Some(Term(node)) = pending.pop() {
            if let Some(Node { shape: Shape::Apply(_, arguments), .. }) = &mut Rc::into_inner(node) {
                pending.append(arguments);
            }
        }
    }
}

/// A term that is found by its shape.
#[derive(PartialEq, Eq)]
struct Entry(Term);

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.shape().hash(state);
    }
}

impl Borrow<Shape> for Entry {
    fn borrow(&self) -> &Shape {
        self.0.shape()
    }
}

/// A signature, with the terms that have been built over it.
pub struct Algebra {
    pub sorts: Sorts,
    pub operators: Vec<Op>,
    /// `Zero`, `NzNat` and `Nat`, if the naturals are built in.
    pub naturals: Option<[Sort; 3]>,
    built: RefCell<FxHashSet<Entry>>,
}

impl Algebra {
    pub fn new(sorts: Sorts, operators: Vec<Op>, naturals: Option<[Sort; 3]>) -> Algebra {
        Algebra { sorts, operators, naturals, built: RefCell::default() }
    }

    fn build(&self, shape: Shape) -> Term {
        let mut built = self.built.borrow_mut();
        if let Some(Entry(known)) = built.get(&shape) {
            return known.clone();
        }
        let (sort, parts) = match &shape {
            Shape::Variable(_, sort) => (*sort, &[][..]),
            Shape::Number(number) => {
                (self.naturals.expect("numerals come with them")[usize::from(number.bits() > 0)], &[][..])
            }
            Shape::Apply(operator, arguments) => (self.sort_of(operator, arguments), &arguments[..]),
        };
        let size = parts.iter().fold(1u32, |sum, part| sum.saturating_add(part.0.size));
        let depth = parts.iter().map(|part| part.0.depth + 1).max().unwrap_or(0);
        let is_ground = !matches!(shape, Shape::Variable(..)) && parts.iter().all(Term::is_ground);
        let term = Term(Rc::new(Node { shape, id: built.len(), sort, size, depth, is_ground }));
        built.insert(Entry(term.clone()));
        term
    }

    fn sort_of(&self, operator: &Op, arguments: &[Term]) -> Sort {
        let sorts = arguments.iter().map(Term::sort);
        match operator.is_associative {
            true => sorts.reduce(|a, b| operator.result(&[a, b], &self.sorts)).expect("it has arguments"),
            false => operator.result(&Vec::from_iter(sorts), &self.sorts),
        }
    }

    pub fn variable(&self, label: Label, sort: Sort) -> Term {
        self.build(Shape::Variable(label, sort))
    }

    /// The next variable after the `used` ones.
    pub fn fresh(&self, used: &mut u32, sort: Sort) -> Term {
        *used += 1;
        self.variable(Label::Fresh(*used), sort)
    }

    pub fn number(&self, number: impl Into<BigUint>) -> Term {
        self.build(Shape::Number(number.into()))
    }

    pub fn truth(&self, value: bool) -> Term {
        self.compute(if value { Builtin::True } else { Builtin::False }, Vec::new())
    }

    pub fn compute(&self, builtin: Builtin, arguments: Vec<Term>) -> Term {
        let operator = self.operators.iter().find(|operator| operator.builtin == Some(builtin));
        self.apply(operator.expect("it comes with the sorts of its arguments"), arguments)
    }

    /// An associative operator takes any number of arguments: none only if it has an identity.
    pub fn apply(&self, operator: &Op, mut arguments: Vec<Term>) -> Term {
        if let (Some(Builtin::Successor), Some(number)) =
            (operator.builtin, arguments.first().and_then(Term::number))
        {
            return self.number(number + 1u8);
        }
        let identity = operator.identity.get();
        if operator.is_associative && arguments.iter().any(|it| it.operator() == Some(operator)) {
            arguments = arguments.iter().flat_map(|it| it.operands(operator)).cloned().collect();
        }
        arguments.retain(|it| Some(it) != identity);
        if arguments.len() < 2 && operator.arity() == 2 {
            return arguments.pop().or(identity.cloned()).expect("an empty product needs an identity");
        }
        if operator.is_commutative {
            arguments.sort_by_key(|it| it.0.id);
        }
        self.build(Shape::Apply(operator.clone(), arguments))
    }

    /// Replaces the outermost subterms with variables for which `by` has something.
    pub fn replace(&self, term: &Term, by: &mut dyn FnMut(&Term) -> Option<Term>) -> Term {
        if term.is_ground() {
            return term.clone();
        }
        if let Some(replacement) = by(term) {
            return replacement;
        }
        let mut arguments = Vec::with_capacity(term.arguments().len());
        for argument in term.arguments() {
            arguments.push(self.replace(argument, by));
        }
        self.with_arguments(term, arguments)
    }

    pub fn with_arguments(&self, term: &Term, arguments: Vec<Term>) -> Term {
        match term.operator() {
            Some(operator) if arguments != term.arguments() => self.apply(operator, arguments),
            _ => term.clone(),
        }
    }

    pub fn substitute(&self, term: &Term, bindings: &[(Term, Term)]) -> Term {
        self.replace(term, &mut |part| bindings.iter().find(|it| it.0 == *part).map(|it| it.1.clone()))
    }

    /// Gives the terms variables that nothing else has.
    pub fn renamed<const N: usize>(&self, terms: [&Term; N], used: &mut u32) -> [Term; N] {
        let mut names = Substitution::new();
        for variable in terms.iter().flat_map(|term| term.variables()) {
            if names.iter().all(|it| it.0 != *variable) {
                names.push((variable.clone(), self.fresh(used, variable.sort())));
            }
        }
        terms.map(|term| self.substitute(term, &names))
    }

    pub fn fits(&self, term: &Term, sort: Sort) -> bool {
        self.sorts.fits(term.sort(), sort)
    }

    /// The argument that `s` has, or would have if a numeral were written with it.
    pub fn predecessor(&self, term: &Term) -> Option<Term> {
        match term.number() {
            Some(number) => (number.bits() > 0).then(|| self.number(number - 1u8)),
            None => (term.builtin() == Some(Builtin::Successor)).then(|| term.arguments()[0].clone()),
        }
    }

    /// The least number of symbols in an instance, counting none that the axioms can add or remove.
    pub fn weight(&self, term: &Term) -> usize {
        let identities = || self.operators.iter().filter_map(|operator| operator.identity.get());
        let own = |part: &Term| match part.shape() {
            Shape::Variable(_, sort) => usize::from(!identities().any(|it| self.fits(it, *sort))),
            _ if identities().any(|it| it == part) => 0,
            Shape::Number(number) => {
                let zero = usize::from(!identities().any(|it| it.number().is_some_and(|it| it.bits() == 0)));
                usize::try_from(number).unwrap_or(usize::MAX).saturating_add(zero)
            }
            Shape::Apply(operator, _) => {
                usize::from(!operator.is_associative && operator.identity.get().is_none())
            }
        };
        term.subterms().map(own).fold(0, usize::saturating_add)
    }
}
